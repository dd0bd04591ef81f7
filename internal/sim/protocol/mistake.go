package protocol

import (
	"cmp"
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// UseCoins is the advice for a protocol that does not run the same way twice.
const UseCoins = "keep all that a node remembers in its state, and use sim.Coins and not math/rand, a global, the clock or map order"

// Mistake is something that a protocol's code must not do, or a panic in it. It travels as a panic, up to the engine.
type Mistake struct {
	What string
	// In names the part of the protocol, if that is no action or rule.
	In string
	// Code is the place in the protocol's source, if known.
	Code string
	Line *sim.Line
	// Node is 0 if the code was not told whose it is. The engine then finds the node by the address of its State.
	Node  sim.Label
	State unsafe.Pointer
}

func (m *Mistake) Error() string {
	if m.Code == "" {
		return m.What
	}
	return fmt.Sprintf("%s (%s)", m.What, m.Code)
}

// QuoteLine gives a line's name and its words.
func QuoteLine(line *sim.Line) string {
	return fmt.Sprintf("line %s %s", LineName(line), words.Quote(strings.TrimSpace(line.Text)))
}

// MistakeOf explains a panic. It must be called while that unwinds, to see where it came from.
func MistakeOf(cause any) *Mistake {
	if known, ok := cause.(*Mistake); ok {
		return known
	}
	return &Mistake{What: fmt.Sprint("panicked: ", cause), Code: panicPlace()}
}

// blame is deferred round a call of a user's code, to add what is known there to a panic.
func blame[S comparable](known Mistake, state *S) {
	cause := recover()
	if cause == nil {
		return
	}
	m := MistakeOf(cause)
	m.In, m.Line, m.Node = cmp.Or(m.In, known.In), known.Line, cmp.Or(m.Node, known.Node)
	m.State = unsafe.Pointer(state)
	panic(m)
}

// panicPlace is the innermost call under the panic that is neither Go's nor the debugger's. It is empty if there is none.
func panicPlace() string {
	callers := make([]uintptr, 100)
	return usersPlace(callers[:runtime.Callers(0, callers)])
}

// RunningPlace is where some goroutine now is in a protocol's rule or action, or empty if none is.
func RunningPlace() string {
	stacks := make([]runtime.StackRecord, 2*runtime.NumGoroutine())
	count, _ := runtime.GoroutineProfile(stacks)
	isEngine := func(pc uintptr) bool {
		return strings.HasPrefix(runtime.FuncForPC(pc).Name(), "sinrdbg/internal/sim/engine.")
	}
	for _, stack := range stacks[:min(count, len(stacks))] {
		if engine := slices.IndexFunc(stack.Stack(), isEngine); engine > 0 {
			return usersPlace(stack.Stack()[:engine])
		}
	}
	return ""
}

func usersPlace(callers []uintptr) string {
	// Go's own library is known by its folder, which any of its functions gives away.
	inRuntime := reflect.ValueOf(runtime.GC).Pointer()
	runtimeFile, _ := runtime.FuncForPC(inRuntime).FileLine(inRuntime)
	library := strings.TrimSuffix(runtimeFile, "runtime/"+filepath.Base(runtimeFile))
	frames := runtime.CallersFrames(callers)
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		isGo := strings.HasPrefix(frame.Function, "runtime.") || library != "" && strings.HasPrefix(frame.File, library)
		isOurs := strings.HasPrefix(frame.Function, "sinrdbg/sim.") ||
			strings.HasPrefix(frame.Function, "sinrdbg/internal/") && !strings.HasSuffix(frame.File, "_test.go")
		switch {
		case strings.HasSuffix(frame.Function, "engine.(*Machine).advance"):
			return ""
		case !isGo && !isOurs:
			return placeName(frame.Function, frame.File, frame.Line)
		}
	}
	return ""
}

// placeOf is where a function is written.
func placeOf[F any](function F) string {
	value := reflect.ValueOf(function)
	if value.IsNil() {
		return ""
	}
	found := runtime.FuncForPC(value.Pointer())
	file, line := found.FileLine(found.Entry())
	return placeName(found.Name(), file, line)
}

func placeName(function, file string, line int) string {
	return fmt.Sprintf("%s, %s/%s:%d", filepath.Base(function), filepath.Base(filepath.Dir(file)), filepath.Base(file), line)
}
