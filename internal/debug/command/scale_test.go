package command_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
)

// longLists are the kinds of work that a script can make by the thousand. Item gives the lines for one, counting from 1.
var longLists = []struct {
	name, network, protocol, last string
	item                          func(i int) string
}{
	{"invariants", "line:n=20", "", "goto end", numbered("invariant i%d leaders < 20 + %[1]d")},
	{"invariants at phase", "line:n=20", "tree-cutter", "continue", numbered("invariant i%d leaders < 20 + %[1]d at phase")},
	{"invariants that fail", "line:n=20", "", "goto end", numbered("invariant i%d round < %[1]d")},
	{"breakpoints", "line:n=20", "", "continue", numbered("break if leaders > 20 + %d")},
	{"watches", "line:n=20", "", "continue", numbered("watch leaders > 20 + %d")},
	{"marks", "line:n=20", "", "goto end", numbered("step\nmark m%d")},
	{"sets", "line:n=20", "", "goto end", numbered("set alpha 3.%04d")},
	{"edits", "line:n=20", "", "goto end", numbered("place 1 0 0.0%04d")},
	{"drops", "line:n=20", "", "goto end", func(int) string { return "step\ndrop 1 2" }},
	{"drops in one round", "line:n=20", "", "goto end", func(int) string { return "drop 1 2" }},
	{"moves", "line:n=20", "", "goto end", numbered("step\nmove 1 0 0.0%04d")},
	{"crashes", "line:n=3001", "wakeup", "step 9000", func(i int) string { return fmt.Sprint("step\ncrash ", i+1) }},
	{"wakings", "line:n=3001", "wakeup", "step 9000", func(i int) string { return fmt.Sprint("wake ", i+1) }},
}

func numbered(format string) func(int) string {
	return func(i int) string { return fmt.Sprintf(format, i) }
}

// BenchmarkLongLists gives the time for 3,000 items as a multiple of that for 300: to enter them and run on,
// and to save them and open the file.
func BenchmarkLongLists(b *testing.B) {
	for _, list := range longLists {
		b.Run(list.name, func(b *testing.B) {
			var entering, reopening [2]time.Duration
			path := filepath.Join(b.TempDir(), "work.toml")
			for b.Loop() {
				for size, count := range []int{300, 3000} {
					runtime.GC()
					began := time.Now()
					d := open(b, scenariotest.Load(b, list.network, list.protocol))
					for i := range count {
						do(b, d, strings.Split(list.item(i+1), "\n")...)
					}
					do(b, d, list.last)
					entering[size] += time.Since(began)
					began = time.Now()
					do(b, d, "save! "+path, "open "+path)
					reopening[size] += time.Since(began)
				}
			}
			b.ReportMetric(float64(entering[1])/float64(b.N), "ns/op")
			b.ReportMetric(float64(entering[1])/float64(entering[0]), "x-300")
			b.ReportMetric(float64(reopening[1])/float64(reopening[0]), "x-300-reopened")
		})
	}
}

// A file is played from round 0, whereas each what-if of a chain goes on from the machine of the one before.
func TestAChainOfWhatIfsIsItsReplay(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		protocol := []string{"wakeup", "tree-cutter", "multi-broadcast"}[seed%3]
		d := open(t, scenariotest.Load(t, "line:n=12", protocol))
		for range 40 {
			node := 1 + random.IntN(11)
			changes := []string{
				fmt.Sprint("crash ", node), fmt.Sprint("wake ", node), fmt.Sprint("move ", node, " ", 0.8*float64(node-1), " ", random.Float64()/4),
				fmt.Sprint("drop ", node, node+1), fmt.Sprint("drop ", node+1, node),
			}
			if random.IntN(3) > 0 {
				do(t, d, fmt.Sprint("step ", 1+random.IntN(60)))
			}
			if parent := d.Current.Parent; parent != nil && random.IntN(8) == 0 {
				do(t, d, "switch "+parent.Name)
			}
			_, _ = d.Exec(t.Context(), changes[random.IntN(len(changes))]) // some name a node that has crashed, or is awake
		}
		path := filepath.Join(t.TempDir(), "chain.toml")
		do(t, d, "save "+path)
		replay := open(t, scenariotest.Load(t, path, ""))
		if got, want := d.Run().Interventions, replay.Run().Interventions; len(want) < 5 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: the what-ifs are %v, and in the file %v", seed, got, want)
		}
		for _, line := range []string{"state", "step 3000", "state", "claims"} {
			if got, want := do(t, d, line), do(t, replay, line); got != want {
				t.Fatalf("seed %d: %s gives\n%s\nand in the replay\n%s", seed, line, got, want)
			}
		}
		got, _ := d.Run().Activity()
		if want, _ := replay.Run().Activity(); !slices.Equal(got, want) {
			t.Errorf("seed %d: the timeline has %v, and the replay's %v", seed, got, want)
		}
	}
}

func TestManyInvariantsFailEachInItsOwnRound(t *testing.T) {
	d := open(t, scenariotest.Load(t, "line:n=6", ""))
	for i := range 40 {
		do(t, d, fmt.Sprintf("invariant i%d %s", i, fmt.Sprintf([]string{"round < %d", "round != %d", "round + 0 < %d"}[i%3], 7*i+1)))
	}
	do(t, d, "goto end")
	for i, inv := range d.Invariants {
		if got := d.ClaimOf(inv).Round; got != int64(7*i+1) {
			t.Errorf("%s fails in round %d", inv.Source, got)
		}
	}
}

func TestBreakpointsKeepTheirCountsAsTheListGrows(t *testing.T) {
	d := open(t, scenariotest.Load(t, "line:n=6", ""))
	for i := range 20 {
		do(t, d, fmt.Sprint("break round ", i+1))
	}
	do(t, d, "continue 20")
	for _, b := range d.Items().Breakpoints {
		if b.Hits != 1 {
			t.Errorf("%s has %d hits", b.Command, b.Hits)
		}
	}
}
