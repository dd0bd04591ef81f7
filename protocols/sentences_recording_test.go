package protocols_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// playedRound is what the reference engine did in one round.
type playedRound struct {
	net      *sinr.Network
	sent     map[sim.Label]sim.Message
	received [][2]sim.Label
	events   []record.Event
	tables   [][]*node.State
}

// recording is the start of a run, as the reference engine plays it.
type recording struct {
	*reference.Engine[node.State]
	run    *engine.Run
	rounds []playedRound
}

func recordRun(t *testing.T, run *engine.Run, most int64) *recording {
	t.Helper()
	r := &recording{Engine: scenariotest.Reference(t, protocols.All(), run), run: run}
	var tables [][]*node.State
	for {
		if !slices.EqualFunc(tables, r.Tables, slices.Equal) {
			tables = nil
			for _, table := range r.Tables {
				tables = append(tables, slices.Clone(table))
			}
		}
		played := playedRound{net: r.Net, events: r.Events, tables: tables}
		if r.Transmitters != nil {
			played.sent = map[sim.Label]sim.Message{}
		}
		for _, u := range r.Transmitters {
			played.sent[r.Net.Labels[u]] = r.Messages[u]
		}
		for _, link := range r.Received {
			played.received = append(played.received, [2]sim.Label{r.Net.Labels[link.From], r.Net.Labels[link.To]})
		}
		r.rounds = append(r.rounds, played)
		if r.Round == min(most, run.Schedule.Rounds) {
			return r
		} else if err := r.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

// said is a sentence at the round that it is about.
type said struct {
	*recording
	round int64
	// subject is the node that was asked about, and table the one that the answer is about.
	subject sim.Label
	table   int
	// parts holds the whole sentence, and then what fills the gaps of its pattern.
	parts []string
}

func (r *recording) at(round int64) said {
	place, _ := r.Schedule.Locate(round)
	return said{recording: r, round: round, table: place.Table()}
}

// fact gives a sentence pattern its meaning.
type fact struct {
	pattern *regexp.Regexp
	holds   func(said) bool
}

// means compiles a pattern in which # is a number, @ a list of nodes, * any text and {a|b} a choice.
func means(pattern string, holds func(said) bool) fact {
	gaps := strings.NewReplacer("#", `([\d,]*\d)`, "@", `(\d(?:[\d, ]|and|another|nodes)*?)`, `\*`, `(.*?)`, `\{`, "(?:", `\|`, "|", `\}`, ")")
	return fact{regexp.MustCompile("^" + gaps.Replace(regexp.QuoteMeta(pattern)) + "$"), holds}
}

// judge reports whether a sentence is true, and the index of its pattern, or −1 if it has none.
func (s said) judge(facts []fact, text string) (holds bool, index int) {
	for i, f := range facts {
		if s.parts = f.pattern.FindStringSubmatch(text); s.parts != nil {
			return f.holds(s), i
		}
	}
	return false, -1
}

func toNumber(text string) int64 {
	number, _ := strconv.ParseInt(strings.ReplaceAll(text, ",", ""), 10, 64)
	return number
}

var digits = regexp.MustCompile(`\d+`)

func (s said) number(i int) int64    { return toNumber(s.parts[i]) }
func (s said) label(i int) sim.Label { return sim.Label(s.number(i)) }
func (s said) now() playedRound      { return s.rounds[s.round] }

func (s said) place() schedule.Place {
	place, _ := s.Schedule.Locate(s.round)
	return place
}

// position counts from 1, as sentences do.
func (s said) position() int64 { return s.place().Elapsed(s.round) }

func (s said) in(round int64) said {
	s.round = round
	return s
}

func (s said) index(u sim.Label) int32 {
	i, _ := s.Net.Index(u)
	return i
}

// after reads the main table for one that has yet to be copied from it.
func (s said) after(u sim.Label) *node.State {
	last := s.Schedule.Stages[len(s.Schedule.Stages)-1]
	if !last.InEpochs && s.table == last.Slots[len(last.Slots)-1].Table && s.round < last.Start {
		s.table = 0
	}
	return s.now().tables[s.table][s.index(u)]
}

func (s said) before(u sim.Label) *node.State { return s.in(max(s.round-1, 0)).after(u) }

// acted is true of a node that changed, or that ran rules, which may undo each other within the round.
func (s said) acted(u sim.Label) bool {
	return !s.crashed(u) && (s.before(u) != s.after(u) || s.round == 0)
}

// all tests each node that a list names.
func (s said) all(i int, test func(sim.Label) bool) bool {
	named, _, _ := strings.Cut(s.parts[i], "another")
	return !slices.ContainsFunc(digits.FindAllString(named, -1), func(u string) bool { return !test(sim.Label(toNumber(u))) })
}

// exactly reports whether a list has all the nodes that pass a test, and no others.
func (s said) exactly(i int, test func(sim.Label) bool) bool {
	named, others, _ := strings.Cut(s.parts[i], "another")
	count := len(digits.FindAllString(named, -1)) + int(toNumber(digits.FindString(others)))
	return s.all(i, test) && count == s.count(test)
}

func (s said) count(test func(sim.Label) bool) int {
	return len(slices.DeleteFunc(slices.Clone(s.Net.Labels), func(u sim.Label) bool { return !test(u) }))
}

func (s said) sends(u sim.Label) bool { return s.now().sent[u].Kind != nil }
func (s said) silent() bool           { return len(s.now().sent) == 0 }

func (s said) hears(u, from sim.Label) bool {
	return slices.Contains(s.now().received, [2]sim.Label{from, u})
}

// heard is the message that a node receives in the round, if any.
func (s said) heard(u sim.Label) sim.Message {
	for _, link := range s.now().received {
		if link[1] == u {
			return s.now().sent[link[0]]
		}
	}
	return sim.Message{}
}

func (s said) gets(u, from sim.Label, kind *sim.MessageKind) bool {
	return s.hears(u, from) && s.heard(u).Kind == kind
}

// quotes allows for a quotation that is cut short.
func (s said) quotes(i int, from sim.Label) bool {
	return s.sends(from) && strings.HasPrefix(s.now().sent[from].String(), strings.TrimSuffix(s.parts[i], "…"))
}

func (s said) inRange(u, v sim.Label) bool {
	return u != v && s.now().net.InRange(s.index(u), s.index(v))
}

func (s said) awake(u sim.Label) bool {
	woke := s.Woke[s.index(u)]
	return woke != record.Asleep && woke <= s.round
}

func (s said) whatIf(kind string, u sim.Label, test func(round int64) bool) bool {
	return slices.ContainsFunc(s.run.Interventions, func(w whatif.Intervention) bool { return w.Kind == kind && w.Node == u && test(w.Round) })
}

func (s said) crashed(u sim.Label) bool {
	return s.whatIf(whatif.Crash, u, func(round int64) bool { return round < s.round })
}

func (s said) event(kind *sim.EventKind, u sim.Label) bool {
	return slices.ContainsFunc(s.now().events, func(e record.Event) bool { return e.Kind == kind && e.Node == u })
}

// ever tests the rounds from first to last, as far as they were recorded.
func (s said) ever(first, last int64, test func(said) bool) bool {
	for round := max(first, 0); round <= min(last, s.Round); round++ {
		if test(s.in(round)) {
			return true
		}
	}
	return false
}

// during tests the rounds of this execution, or of the one so many before it.
func (s said) during(back int64, test func(said) bool) bool {
	place := s.place().Stage.Place(s.place().Slot, s.place().Frame-back)
	for position := range s.Schedule.Z {
		if round := place.Round(position); round <= s.Round && test(s.in(round)) {
			return true
		}
	}
	return false
}

func (s said) anySent(first, last int64) bool {
	return s.ever(first, last, func(s said) bool { return !s.silent() })
}

func hasPair(list sim.List, a, b sim.Label) bool {
	for first, second := range node.Pairs(list) {
		if first == a && second == b {
			return true
		}
	}
	return false
}
