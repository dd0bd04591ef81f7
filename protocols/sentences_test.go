package protocols_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/protocols"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// The sentences of the narration, history, why, why not and origin are held to the reference engine.
// Each pattern has its meaning in a sentences_*_test.go file, and a sentence with no meaning there fails.

var (
	allFacts   = slices.Concat(leaderFacts, changeFacts, answerFacts, roundFacts)
	heardIn    = regexp.MustCompile(`(?:It heard|on hearing|having heard) "(.*)" from (\d+)(?: in round ([\d,]+))?`)
	historyRow = regexp.MustCompile(`^([\d,]+) +(?:(?:slot (\d+)|-) +)?(?:(?:our )?\d+:[\d–,]+|-) +(.*?)(?: (It heard .*))?$`)
	lineRow    = regexp.MustCompile(`^(That|It) is at (Algorithm \d+, |our )?line`)
	reasonRow  = regexp.MustCompile(`^(?:Round ([\d,]+): )?(.*)$`)
)

// hearing puts questions to a debugger, and judges its answers.
type hearing struct {
	*testing.T
	*recording
	debugger *command.Interpreter
	// met holds the indices of the patterns that have been judged.
	met map[int]bool
}

func (h hearing) ask(format string, args ...any) string {
	h.Helper()
	result, err := h.debugger.Exec(h.Context(), fmt.Sprintf(format, args...))
	if err != nil {
		h.Fatalf(format+": %v", append(args, err)...)
	}
	return result.Output.String()
}

func (h hearing) check(s said, text string) {
	h.Helper()
	holds, index := s.judge(allFacts, text)
	if h.met[index] = true; index < 0 {
		h.Fatalf("round %d: no meaning is known for %q", s.round, text)
	} else if !holds {
		h.Fatalf("round %d, node %d, after %v: this is false: %s", s.round, s.subject, h.run.Interventions, text)
	}
}

func (h hearing) narration(round int64) {
	cursor, s := h.debugger.Cursor, h.at(round)
	sentences := report.Narrate(cursor, cursor.Channel().Receptions()).Sentences
	// The sender is named first, after any violations.
	first := max(slices.IndexFunc(sentences, func(text string) bool { return !strings.HasPrefix(text, "The claim ") }), 0)
	s.subject = sim.Label(toNumber(digits.FindString(sentences[first])))
	for i, text := range sentences {
		if others, is := strings.CutPrefix(text, "Likewise "); !is || strings.HasSuffix(text, "values.") {
			h.check(s, text)
		} else {
			others, _, _ = strings.Cut(others, "another")
			actor := digits.FindString(sentences[i-1])
			for _, other := range digits.FindAllString(others, -1) {
				h.check(s, strings.Replace(sentences[i-1], actor, other, 1))
			}
		}
	}
}

func (h hearing) history(u sim.Label) {
	for line := range strings.SplitSeq(h.ask("history %d", u), "\n") {
		row := historyRow.FindStringSubmatch(line)
		switch {
		case strings.HasPrefix(line, "History of") || strings.HasPrefix(line, "round ") || line == "":
		case row == nil:
			h.check(h.at(h.debugger.Cursor.Round()), line)
		default:
			s := h.at(toNumber(row[1]))
			h.check(s, row[3])
			if s.parts = heardIn.FindStringSubmatch(row[4]); s.parts != nil && (!s.hears(u, s.label(2)) || !s.quotes(1, s.label(2))) {
				h.Fatalf("%d heard no such thing: %s", u, line)
			}
		}
	}
}

func (h hearing) whyNotLeader(now said) {
	for line := range strings.SplitSeq(h.ask("why not %d leader", now.subject), "\n") {
		var slot int
		if _, err := fmt.Sscanf(line, "In slot %d:", &slot); err == nil {
			now.table = h.debugger.Cursor.Stage().Slots[slot-1].Table
		} else if row := reasonRow.FindStringSubmatch(line); row[1] != "" {
			h.check(now.in(toNumber(row[1])), row[2])
		} else if line != "" && !lineRow.MatchString(line) {
			h.check(now, line)
		}
	}
}

func (h hearing) questions(round int64, u, other sim.Label) {
	now := h.at(round)
	now.subject, now.table = u, h.debugger.Cursor.Stage().Slots[0].Table
	h.history(u)
	h.whyNotLeader(now)
	whole := func(format string, args ...any) {
		h.check(now, strings.Join(strings.Fields(h.ask(format, args...)), " "))
	}
	whole("why not %d awake", u)
	if other != u {
		whole("why not heard %d %d", other, u)
	}
	if slots := h.debugger.Cursor.Stage().Slots; len(slots) > 1 {
		h.ask("slot %d", len(slots))
		defer h.ask("slot auto")
	}
	now.table = h.debugger.TableOf(now.index(u))
	for _, field := range []string{"type", "leader", "backbone"} {
		whole("why %d %s", u, field)
	}
}

// originFacts are the meanings of what origin says, given the run without the what-if.
func originFacts(without *recording, violated int64) []fact {
	prevented := func(s said) bool {
		parent := s
		parent.recording = without
		from := s.label(2)
		if len(s.parts) == 4 {
			return parent.quotes(3, from) && !s.sends(from)
		}
		to := s.label(4)
		return parent.quotes(3, from) && parent.hears(to, from) && !s.hears(to, from) &&
			parent.event(record.Woke, to) == strings.Contains(s.parts[0], "and wakes")
	}
	return []fact{
		means(`the what-if * prevented this message: without it, # sends "*" here`, prevented),
		means(`the what-if * prevented this message: without it, # sends "*" here, and {wakes |}#{| hears it}`, prevented),
		means("this is the last step before the violation that changes #*", func(s said) bool {
			role := func(x said) [2]sim.Label {
				return [2]sim.Label{sim.Label(x.after(s.label(1)).Type), x.after(s.label(1)).Leader}
			}
			return s.acted(s.label(1)) && role(s) == role(s.in(violated))
		}),
		means("here * of # changes from *", func(s said) bool {
			return s.value(s.parts[1], s.label(2)) != s.in(max(s.round-1, 0)).value(s.parts[1], s.label(2)) || s.acted(s.label(2))
		}),
		means(`here # sends "*"*`, func(s said) bool { return s.quotes(2, s.label(1)) }),
		means(`here "*" from # does not reach #: *`, func(s said) bool { return s.quotes(1, s.label(2)) && !s.hears(s.label(3), s.label(2)) }),
		means(`here # receives "*" from #, and should *`, func(s said) bool { return s.quotes(2, s.label(3)) && s.hears(s.label(1), s.label(3)) }),
	}
}

// origins returns how many violations it traced to a what-if.
func (h hearing) origins(without *recording) (prevented int) {
	h.ask("goto %d", h.Round)
	for _, claim := range h.debugger.Claims() {
		if claim.Verdict != claims.Violated {
			continue
		}
		result, err := h.debugger.Exec(h.Context(), "origin "+claim.ID)
		if err != nil {
			continue // no single step lies behind it
		}
		holds, index := h.at(h.debugger.Cursor.Round()).judge(originFacts(without, claim.Round), result.Stop)
		if !holds {
			h.Errorf("origin %s, after %v, is false or unknown: %s", claim.ID, h.run.Interventions, result.Notice)
		} else if index < 2 {
			prevented++
		}
		h.ask("return")
	}
	return prevented
}

// busyRounds lists the rounds with a change or an event.
func (r *recording) busyRounds() (rounds []int64) {
	for round := int64(1); round < r.Round; round++ {
		if now := r.rounds[round]; now.events != nil || &now.tables[0] != &r.rounds[round-1].tables[0] {
			rounds = append(rounds, round)
		}
	}
	return rounds
}

// drawScenario is one with an election or a printed fault, or else a random network, often with too weak a family.
func drawScenario(t *testing.T, random *rand.Rand, trial int) *scenario.Scenario {
	if known := append(protocols.Faults(), "election", "election", "weak-family", "old-parent"); trial%3 == 0 {
		return scenariotest.Load(t, known[trial/3%len(known)], "")
	}
	all := protocols.All()
	name, n := all[trial%len(all)].Name, 3+random.IntN(10)
	if name == "multi-broadcast" || name == "wakeup" {
		n = 2 + random.IntN(4)
	}
	s := scenariotest.Load(t, fmt.Sprintf("uniform:n=%d,degree=4,seed=%d,labels=%d", n, random.IntN(1000), n+random.IntN(n)), name)
	s.Family.C = int64(1 + random.IntN(4))
	for _, fault := range protocols.Faults() {
		if random.IntN(5) == 0 {
			s.AsPrinted = append(s.AsPrinted, fault)
		}
	}
	return s
}

// drawWhatIf strikes at a transmission that is heard, shortly before it.
func (h hearing) drawWhatIf(random *rand.Rand) {
	busy := slices.DeleteFunc(h.busyRounds(), func(round int64) bool { return h.rounds[round].received == nil })
	if len(busy) == 0 {
		return
	}
	round := busy[random.IntN(len(busy))]
	link, s := h.rounds[round].received[0], h.at(round)
	point := h.Net.Points[random.IntN(h.Net.Len())]
	choices := []string{
		fmt.Sprint("crash ", link[0]), fmt.Sprint("crash ", link[1]), fmt.Sprint("drop ", link[0], link[1]),
		fmt.Sprint("move ", link[1], point.X+0.1+random.Float64(), point.Y+0.1),
	}
	if i := slices.IndexFunc(h.Net.Labels, func(u sim.Label) bool { return !s.awake(u) }); i >= 0 {
		choices = append(choices, fmt.Sprint("wake ", h.Net.Labels[i]))
	}
	h.ask("goto %d", round-1)
	h.ask("%s", choices[random.IntN(len(choices))])
}

func TestEverySentenceIsTrue(t *testing.T) {
	scenariotest.Slow(t)
	const mostRounds = 60_000
	met, prevented := map[int]bool{}, 0
	const trials = 42
	for trial := range trials {
		t.Run(fmt.Sprint(trial), func(t *testing.T) {
			random := rand.New(rand.NewPCG(20, uint64(trial)))
			h := hearing{T: t, debugger: scenariotest.Open(t, drawScenario(t, random, trial)), met: met}
			without := recordRun(t, h.debugger.Run(), mostRounds)
			if h.recording = without; trial%4 != 3 {
				h.drawWhatIf(random)
				h.recording = recordRun(t, h.debugger.Run(), mostRounds)
			}
			busy, labels := h.busyRounds(), h.Net.Labels
			rounds := []int64{0, h.Round}
			for range 60 {
				near := busy[random.IntN(1+random.IntN(len(busy)))]
				rounds = append(rounds, near, min(near+random.Int64N(5), h.Round), random.Int64N(h.Round))
			}
			for _, change := range h.run.Interventions {
				for ahead := range int64(20) {
					rounds = append(rounds, min(max(change.Round-5+ahead, 0), h.Round))
				}
			}
			slices.Sort(rounds)
			for i, round := range rounds {
				u := labels[random.IntN(len(labels))]
				h.ask("goto %d", round)
				h.ask("select %d", u)
				h.narration(round)
				if i%25 == 0 || i == len(rounds)-1 {
					h.questions(round, u, labels[random.IntN(len(labels))])
				}
			}
			prevented += h.origins(without)
		})
	}
	t.Logf("met %d of %d patterns, and %d prevented messages", len(met), len(allFacts), prevented)
	if len(met) < len(allFacts)*2/3 || prevented == 0 {
		t.Error("that is too little to show much")
	}
}

// Each of these sentences was once shown in its round. Read as it stands, the reference refutes it; so it does a wrong number.
func TestFalseSentencesAreCaught(t *testing.T) {
	scenariotest.Slow(t)
	literal := slices.Concat([]fact{
		means("No rival has claimed before its R = #, so # wins and becomes a leader.", func(s said) bool {
			return !s.during(0, func(x said) bool { return x.round < s.round && !x.silent() })
		}),
		means("That is the first message to cross from # to #.", func(s said) bool { return !s.in(s.round-1).heardSince(0, s.label(2), s.label(1)) }),
		means("Silence, in a phase that repeats the last: Token-Passing-Transfer has nothing left to do.", func(s said) bool {
			return s.count(func(u sim.Label) bool {
				return !s.ever(0, s.round, func(x said) bool { return x.now().sent[u].Kind == node.Payload })
			}) == 0
		}),
		means("Next step, in 1 round: leaders send their next message to all in range.", func(s said) bool {
			return s.in(s.round+1).during(0, func(x said) bool { return !x.silent() })
		}),
	}, allFacts)
	for _, test := range []struct {
		source, protocol string
		moves            []string
		round            int64
		wrong, right     string
	}{
		{"election", "", []string{"goto 728", "drop 9 12"}, 732,
			"No rival has claimed before its R = 12, so 12 wins and becomes a leader.", "12 has heard no claim before its position R = 12"},
		{"election", "", nil, 729, "12 has heard no claim before its position R = 9, so it becomes a leader.", "9 has heard no claim"},
		{"uniform:n=14,seed=3,degree=6", "backbone-traffic", nil, 25_077, "That is the first message to cross from 2 to 1.", "1 has its token back."},
		{"stale-children", "", nil, 40_000,
			"Silence, in a phase that repeats the last: Token-Passing-Transfer has nothing left to do.", "only repeats the last."},
		{"stale-children", "", nil, 2156, "Tree-Grower ends.", "Tree-Cutter ends. The claim stars is violated: T(3) holds 6, whose leader is 4."},
		{"mute-exchange", "", nil, 56_918,
			"Next step, in 1 round: leaders send their next message to all in range.", "only leaders with connectors of their own may send"},
	} {
		h := hearing{T: t, debugger: scenariotest.Open(t, scenariotest.Load(t, test.source, test.protocol))}
		for _, move := range append(test.moves, fmt.Sprint("goto ", test.round)) {
			h.ask("%s", move)
		}
		s := recordRun(t, h.debugger.Run(), test.round+100).at(test.round)
		if holds, index := s.judge(literal, test.wrong); holds || index < 0 {
			t.Errorf("%s: not refuted: %s", test.source, test.wrong)
		}
		if got := h.ask("where"); !strings.Contains(got, test.right) {
			t.Errorf("%s at %d lacks %q:\n%s", test.source, test.round, test.right, got)
		}
		if holds, index := s.judge(allFacts, "All is well."); holds || index >= 0 {
			t.Error("a sentence with no known meaning passes")
		}
	}
}

func TestOriginGoesToThePreventedMessage(t *testing.T) {
	for _, test := range []struct {
		source, commands string
		round            int64
		want             string
	}{
		{"wave", "goto 1000; crash 1; goto end; origin all-awake", 4755, `crash 1 prevented this message: without it, 1 sends "wake up" here, and wakes 2`},
		{"election", "goto 728; drop 9 12; goto end; origin", 729, `9 sends "I claim leadership" here, and 12 hears it`},
		{"election", "goto 728; drop 9 12; drop 9 4; goto end; origin", 729, "drop 9 12 prevented this message: without it and the later what-ifs"},
		{"stale-children", "goto 2150; crash 7; goto 2156; origin stars", 0, "should have changed its variable children"},
	} {
		d := scenariotest.Open(t, scenariotest.Load(t, test.source, ""))
		var result command.Result
		for line := range strings.SplitSeq(test.commands, "; ") {
			var err error
			if result, err = d.Exec(t.Context(), line); err != nil {
				t.Fatalf("%s: %v", line, err)
			}
		}
		if !strings.Contains(result.Stop, test.want) || test.round > 0 && d.Cursor.Round() != test.round {
			t.Errorf("%s, %s:\n%s\nwant %q", test.source, test.commands, result.Notice, test.want)
		}
	}
}
