package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

// benchScreen is Wakeup on 1,000 nodes at 120×40, explored to its end.
type benchScreen struct {
	*driver
	random *rand.Rand
}

func newBenchScreen(b *testing.B) benchScreen {
	s := scenariotest.Load(b, "uniform:n=1000,degree=15,seed=1,labels=65536", "wakeup")
	return benchScreen{driver: drive(b, s, 120, 40), random: rand.New(rand.NewPCG(1, 1))}
}

// gotoAnywhere is a command that goes to a random round in which something new happens.
func (s benchScreen) gotoAnywhere() string {
	span := s.Env.View.Spans[s.random.IntN(len(s.Env.View.Spans))]
	return fmt.Sprint("goto ", span.From+s.random.Int64N(span.To-span.From))
}

func (s benchScreen) anyNode() int32 { return s.random.Int32N(int32(s.Env.View.Net().Len())) }

// timed carries out a command, and returns the times to its first frame and to the whole screen.
// The work that the screen does while it is idle then runs to its end, untimed.
func (s benchScreen) timed(line string) (first, whole time.Duration) {
	began := time.Now()
	s.Run(line)
	s.Update(nil)
	s.finishJob(s.t.Context())
	s.frame()
	first = time.Since(began)
	s.finishJob(s.t.Context())
	s.frame()
	whole = time.Since(began)
	s.send(nil)
	return first, whole
}

func reportPercentiles(b *testing.B, name string, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, name+"p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, name+"p99-ms")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkScreen times a move up to its frame, from a random busy round with a random node selected.
// The inbox and the log follow in a second frame, timed as "full".
func BenchmarkScreen(b *testing.B) {
	screen := newBenchScreen(b)
	const movesPerNode = 10
	screen.keys(":break leader-elected")
	for _, command := range []string{"step", "back", "goto", "rev continue"} {
		b.Run(command, func(b *testing.B) {
			var firsts, wholes []time.Duration
			for b.Loop() {
				if len(firsts)%movesPerNode == 0 {
					screen.timed(fmt.Sprint("select ", screen.Label(screen.anyNode())))
				}
				line := screen.gotoAnywhere()
				if command != "goto" {
					screen.timed(line)
					line = command
				}
				first, whole := screen.timed(line)
				firsts, wholes = append(firsts, first), append(wholes, whole)
			}
			reportPercentiles(b, "", firsts)
			reportPercentiles(b, "full-", wholes)
		})
	}
}

// BenchmarkWorksheet times a step with a worksheet open, up to its first frame and up to the one with the worksheet.
func BenchmarkWorksheet(b *testing.B) {
	screen := newBenchScreen(b)
	screen.worker.patience = sheetPatience
	for _, asked := range []string{"Inv1", "Inv2", "Lemma 7", "Inv1 step"} {
		b.Run(asked, func(b *testing.B) {
			screen.keys(":explain " + asked)
			var firsts, wholes []time.Duration
			for b.Loop() {
				screen.timed(screen.gotoAnywhere())
				first, whole := screen.timed("step")
				firsts, wholes = append(firsts, first), append(wholes, whole)
			}
			reportPercentiles(b, "", firsts)
			reportPercentiles(b, "full-", wholes)
		})
	}
}

// BenchmarkPast times a question about the past up to the frame with its answer. Each is about a random node
// in a random busy round. The node is not the selected one, so the screen has looked up nothing about it.
func BenchmarkPast(b *testing.B) {
	screen := newBenchScreen(b)
	const awake, asleep = true, false
	for _, test := range []struct {
		name  string
		awake bool
		// line has NODE for the node, and NEIGHBOUR for a neighbour of it.
		line string
	}{
		{name: "history", awake: awake, line: "history NODE"},
		{name: "why not leader", awake: awake, line: "why not NODE leader"},
		{name: "why not awake", awake: asleep, line: "why not NODE awake"},
		{name: "why not heard", awake: awake, line: "why not heard NEIGHBOUR NODE"},
		{name: "sequence node", awake: awake, line: "sequence node NODE"},
		{name: "sequence token", awake: awake, line: "sequence token NODE"},
		{name: "sequence election", awake: awake, line: "sequence election"},
	} {
		b.Run(test.name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				node := screen.gotoNodeThatIs(test.awake)
				neighbours := screen.Env.View.Net().Neighbours(node)
				neighbour := neighbours[screen.random.IntN(len(neighbours))]
				labels := strings.NewReplacer("NODE", fmt.Sprint(screen.Label(node)), "NEIGHBOUR", fmt.Sprint(screen.Label(neighbour)))
				first, _ := screen.timed(labels.Replace(test.line))
				if screen.Status.Ink == ui.Bad {
					b.Fatal(screen.Status.Text)
				}
				screen.Dialog = nil
				times = append(times, first)
			}
			reportPercentiles(b, "", times)
		})
	}
}

// gotoNodeThatIs goes to a random busy round, and returns a random node that is awake there, or asleep.
func (s benchScreen) gotoNodeThatIs(awake bool) int32 {
	for {
		s.timed(s.gotoAnywhere())
		for range s.Env.View.Net().Len() {
			node := s.anyNode()
			if _, is := s.Env.View.Woke(node); is == awake {
				return node
			}
		}
	}
}

// BenchmarkLargeStep times a step up to its frame, in Wakeup on 2,000 nodes of which 600 are awake.
func BenchmarkLargeStep(b *testing.B) {
	s := scenariotest.Load(b, "uniform:n=2000,degree=12,seed=1,labels=65536", "wakeup")
	screen := driveUnexplored(b, s, 120, 40).keys(":tbreak if awake > 600", "c")
	for b.Loop() {
		screen.Run("step")
		screen.Update(nil)
		screen.finishJob(b.Context())
		screen.frame()
		b.StopTimer()
		screen.send(nil)
		b.StartTimer()
	}
}
