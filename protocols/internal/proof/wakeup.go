package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// firstEpochPhases is the paper's t₁, whatever the schedule that is running makes of it.
func (c slotCheck) firstEpochPhases() int64 { return 2 * 1020 * c.checker.setup.Family.Length() }

// budget is factor·n·t₁ phases.
func (c slotCheck) budget(factor int64) int64 {
	return factor * int64(c.Net.Len()) * c.firstEpochPhases()
}

func (w worksheet) noteBudget() {
	w.Notef("n = %d and z = %d, so t₁ = 2·1020·z = %s phases. A phase has %d rounds, 3 for each slot.",
		w.Net.Len(), w.checker.setup.Family.Length(), words.Int(w.firstEpochPhases()), w.Stage.Stride())
}

// phasesUntil counts the phases that have begun by a round.
func (c slotCheck) phasesUntil(round int64) int64 {
	return (round + c.Stage.Stride() - 1) / c.Stage.Stride()
}

func (c slotCheck) lastToWake() int32 { return int32(slices.Index(c.Woke, slices.Max(c.Woke))) }

// judgeAllAwake is Theorem 2.
func (c slotCheck) judgeAllAwake() {
	all, last := c.everyone(), c.lastToWake()
	phases, bound := c.phasesUntil(c.Woke[last]), c.budget(24)
	f := finding{
		closeness: float64(phases) / float64(bound),
		about:     []int32{last},
		summary: func() string {
			return fmt.Sprintf("everyone awake after %s of %s phases", words.Int(phases), words.Int(bound))
		},
		sheet: func(w worksheet) {
			w.noteBudget()
			w.Notef("The bound is 24n·t₁ = %s phases. Dividing a round by %d and rounding up gives the phases until then.",
				words.Int(bound), w.Stage.Stride())
			table := w.Table("node", "woke in round", "phases until then")
			for _, u := range all.nodes {
				if w.asleep(u) {
					table.Add(false, w.name(u), "never ✗")
				} else {
					table.Add(w.phasesUntil(w.Woke[u]) <= bound, w.name(u), words.Int(w.Woke[u]), atMost(w.phasesUntil(w.Woke[u]), bound))
				}
			}
		},
	}
	if sleepers := keep(all.nodes, c.asleep); sleepers != nil {
		f.fault = c.stillAsleep(sleepers)
	} else if phases > bound {
		f.fault = flawed(fmt.Sprintf("%d woke only after %s phases", c.label(last), words.Int(phases)), last)
	}
	if c.Sleepers == 0 {
		measure(c, all, wakeupPhases, phases, bound)
	}
	c.report(allAwake, all, f)
}

func (c slotCheck) stillAsleep(sleepers []int32) *flaw {
	fault := flawed("still asleep: "+c.names(sleepers), sleepers...)
	for _, u := range sleepers {
		if awake := keep(c.Net.Neighbours(u), func(v int32) bool { return !c.asleep(v) }); awake != nil {
			return fault.in(c.label(u), "").despite(node.Wakeup, c.label(awake[0]))
		}
	}
	return fault
}

// judgeEpochYield checks what the proof of Theorem 2 gets from one epoch of slot i, of tᵢ = 2^(i−1)·t₁ phases:
// a good one makes 2^(i−2) frontier nodes inner, and after a bad one 2^(i−1) nodes are done in that slot.
func (c slotCheck) judgeEpochYield(set group, e epoch) {
	needed, what := e.estimate()/2, "nodes done in this slot"
	counted := keep(e.nodes, func(u int32) bool { return c.States[u].Status == node.Done })
	if e.grade() == good {
		needed, what = max(e.estimate()/4, 1), "frontier nodes made inner"
		counted = keep(e.frontier, func(u int32) bool { return !slices.ContainsFunc(c.Net.Neighbours(u), c.asleep) })
	}
	got, length, paid := int64(len(counted)), c.epochPhases(c.Slot), e.estimate()/2*c.firstEpochPhases()
	text := fmt.Sprintf("%s had %d %s, and the proof needs %d", e.describe(), got, what, needed)
	f := finding{
		// Any of these says less than the account of the whole run, whose closeness is not negative.
		closeness: float64(needed)/float64(max(got, 1))/2 - 1,
		about:     counted,
		summary:   func() string { return text },
		sheet: func(w worksheet) {
			w.noteBudget()
			w.noteGrades()
			w.Notef("A good epoch must make 2^(i−2) frontier nodes inner, and at least 1. A bad one must leave 2^(i−1) nodes done.")
			w.Notef("The frontier is {%s}: %d of %d nodes, so this is %s.", w.names(e.frontier), len(e.frontier), len(e.nodes), e.describe())
			table := w.Table("the proof needs", "here", "which are")
			table.Add(needed <= got, "enough "+what, atMost(needed, got), w.names(counted))
			table.Add(length <= paid, "an epoch of at most 2^(i−1)·t₁ phases", atMost(length, paid))
		},
	}
	switch {
	case got < needed:
		f.fault = cmp.Or(c.sleeperFlaw(e), flawed("", e.nodes[0]).in(c.label(e.nodes[0]), "status"))
		f.fault.text = text
	case length > paid:
		f.fault = flawed(fmt.Sprintf("an epoch takes %s phases, and the proof allows %s", words.Int(length), words.Int(paid)))
	}
	c.report(wakeupAccounting, set, f)
}

// wakeStep is one node of the chain that leads to the last to wake, with the epoch in which it woke the next.
type wakeStep struct {
	waker, woken int32
	epoch        epoch
	// waited counts the phases from the waker's own waking until the epoch began, and took those until the next node woke.
	waited, took int64
}

// wakeChain is an unbroken sequence of epochs, as the proof of Theorem 2 has it, from the start to the last waking.
func (c slotCheck) wakeChain() (chain []wakeStep) {
	wakers, log := c.WokenBy(), c.checker.epochs
	for woken := c.lastToWake(); wakers[woken] >= 0; woken = wakers[woken] {
		waker, round := wakers[woken], c.Woke[woken]
		slot := int((round - 1) % c.Stage.Stride() / c.Stage.Width)
		start := c.Stage.Place(slot, c.Stage.Place(slot, c.Stage.FrameAt(round)).EpochStart())
		step := wakeStep{waker: waker, woken: woken, epoch: epoch{start: start}}
		for log != nil && log.start.Round(0) > round {
			log = log.earlier
		}
		for e := log; e != nil && e.start.Frame >= start.Frame; e = e.earlier {
			if e.start == start && among(e.nodes)(waker) {
				step.epoch = e.epoch
			}
		}
		step.waited = c.phaseOf(start.Round(0)) - c.phaseOf(c.Woke[waker])
		step.took = c.phaseOf(round) - c.phaseOf(c.Woke[waker])
		chain = append(chain, step)
	}
	slices.Reverse(chain)
	return chain
}

// The phases that the proof allows good and bad epochs, in units of n·t₁, with the waits before them.
const goodBudget, badBudget = 2 * 8, 2 * 4

// judgeAccounting adds up the phases along the chain of wakings, as the proof of Theorem 2 does.
func (c slotCheck) judgeAccounting() {
	chain := c.wakeChain()
	if chain == nil {
		c.report(wakeupAccounting, wholeNetwork, nothingToCheck("no message woke a node"))
		return
	}
	var spent [ungraded + 1]int64
	var fault *flaw
	nodes := []int32{chain[0].waker}
	for _, step := range chain {
		spent[step.epoch.grade()] += step.took
		nodes = append(nodes, step.woken)
		if length := c.epochPhases(step.epoch.start.Slot); step.waited > length {
			text := fmt.Sprintf("%d waited %s phases for an epoch of %s", c.label(step.waker), words.Int(step.waited), words.Int(length))
			fault = cmp.Or(fault, flawed(text, step.waker))
		}
	}
	units := func(g grade) float64 { return float64(spent[g]) / float64(c.budget(1)) }
	text := fmt.Sprintf("in units of n·t₁, good epochs took %.2f of %d, bad ones %.2f of %d, and ungraded ones %.2f",
		units(good), goodBudget, units(bad), badBudget, units(ungraded))
	if spent[good] > c.budget(goodBudget) || spent[bad] > c.budget(badBudget) {
		fault = cmp.Or(fault, flawed(text, nodes...))
	}
	measure(c, wholeNetwork, goodEpochs, spent[good], c.budget(goodBudget))
	measure(c, wholeNetwork, badEpochs, spent[bad], c.budget(badBudget))
	c.report(wakeupAccounting, wholeNetwork, finding{
		fault:     fault,
		closeness: max(units(good)/goodBudget, units(bad)/badBudget),
		about:     nodes,
		summary:   func() string { return text },
		sheet:     func(w worksheet) { w.accounting(chain, spent) },
	})
}

func (w worksheet) accounting(chain []wakeStep, spent [ungraded + 1]int64) {
	w.noteBudget()
	w.Notef("This chain of wakings ends with the last. A step takes the phases from one waking to the next, " +
		"of which the waker may wait for its epoch for as long as one lasts: 2^(i−1)·t₁ in slot i.")
	w.noteGrades()
	steps := w.Table("waker", "woke", "in round", "slot", "set", "frontier", "epoch", "began in round", "phases taken", "of which waiting")
	for _, step := range chain {
		e := step.epoch
		length := w.epochPhases(e.start.Slot)
		steps.Add(step.waited <= length, w.name(step.waker), w.name(step.woken), words.Int(w.Woke[step.woken]), number(e.start.SlotNumber()),
			number(len(e.nodes)), number(len(e.frontier)), e.grade().String(), words.Int(e.start.Round(0)),
			words.Int(step.took), atMost(step.waited, length))
	}
	totals := w.Table("epochs", "allowed", "phases taken")
	totals.Add(spent[good] <= w.budget(goodBudget), "good", "2·8n·t₁", atMost(spent[good], w.budget(goodBudget)))
	totals.Add(spent[bad] <= w.budget(badBudget), "bad", "2·4n·t₁", atMost(spent[bad], w.budget(badBudget)))
	totals.Add(true, "ungraded", "not counted", words.Int(spent[ungraded]))
	w.Notef("The unit n·t₁ is %s phases. Sets outside Lemma 4 wake nodes too, and only all-awake bounds their time.", words.Int(w.budget(1)))
}
