package engine

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// workGroup is a sync.WaitGroup that hands a goroutine's panic on to the one that waits.
// A panic elsewhere would end the program before the screen could restore the terminal.
type workGroup struct {
	group   sync.WaitGroup
	failure atomic.Pointer[string]
}

func (g *workGroup) Go(work func()) {
	g.group.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				g.failure.Store(new(fmt.Sprintf("%v\n\n%s", cause, debug.Stack())))
			}
		}()
		work()
	})
}

func (g *workGroup) Wait() {
	g.group.Wait()
	if failure := g.failure.Load(); failure != nil {
		panic(*failure)
	}
}

// shareOut calls work for each of some workers at once. Worker 0 is the caller's own goroutine.
func shareOut(workers int, work func(worker int)) {
	var group workGroup
	defer group.Wait()
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { work(worker) })
	}
	// Go holds the newest goroutine back for this core, for some 70 µs. With a newer one, the others start at once.
	go func() {}()
	work(0)
}
