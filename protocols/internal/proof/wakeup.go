package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// firstEpochPhases is the paper's t₁, whatever the schedule that is running makes of it.
func (c slotCheck) firstEpochPhases() int64 {
	return c.checker.swap.wakeupEpoch(1) * c.checker.setup.Family.Length()
}

// budget is factor·n·t₁ phases.
func (c slotCheck) budget(factor int64) int64 {
	return factor * int64(c.Net.Len()) * c.firstEpochPhases()
}

func (w worksheet) noteBudget() {
	w.Notef("n = %d and z = %d, so t₁ = 2·%d·z = %s phases. A phase has %d rounds, 3 for each slot.",
		w.Net.Len(), w.checker.setup.Family.Length(), w.checker.swap.EpochFactor(), words.Int(w.firstEpochPhases()), w.Stage.Stride())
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
		vacuous:   c.Woke[last] == 0,
		value:     float64(phases),
		bound:     float64(bound),
		about:     []int32{last},
		summary: func() string {
			if phases == 0 {
				return "everyone was awake from the start"
			}
			return fmt.Sprintf("everyone awake after %s of %s phases", words.Int(phases), words.Int(bound))
		},
		sheet: func(w worksheet) {
			w.noteBudget()
			w.Notef("The bound is 24n·t₁ = %s phases. Dividing a round by %d and rounding up gives the phases until then.",
				words.Int(bound), w.Stage.Stride())
			lead := w.Lead("node", "woke in round", "phases until then")
			for _, u := range all.nodes {
				if until := w.phasesUntil(w.Woke[u]); w.asleep(u) {
					w.promiseRow(lead, false, 0, w.nodeCell(u), table.Text(w.tense("never", "asleep")), w.promised(false))
				} else {
					lead.Row(until <= bound, w.nodeCell(u), table.Round(w.Woke[u]), boundCell(until, bound)).Tightness = share(until, bound)
				}
			}
		},
	}
	if sleepers := keep(all.nodes, c.asleep); sleepers != nil {
		f.fault, f.value = c.stillAsleep(sleepers), float64(c.phasesUntil(c.Round))
	} else if phases > bound {
		f.fault = flawed(fmt.Sprintf("%d woke only after %s phases", c.label(last), words.Int(phases)), last)
		f.fault.final = true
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
			rows := w.Lead("the proof needs", "here", "which are")
			rows.Row(needed <= got, table.Text("enough "+what), boundCell(needed, got), w.nodesCell(counted))
			rows.Row(length <= paid, table.Text("an epoch of at most 2^(i−1)·t₁ phases"), boundCell(length, paid))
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
		step.took = c.phasesUntil(round) - c.phasesUntil(c.Woke[waker])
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
	graded := slices.ContainsFunc(chain, func(step wakeStep) bool { return step.epoch.grade() != ungraded })
	if !graded {
		text = fmt.Sprintf("no epoch on the way to the last waking is one that the proof counts; it took %s phases", words.Int(spent[ungraded]))
	}
	measure(c, wholeNetwork, goodEpochs, spent[good], c.budget(goodBudget))
	measure(c, wholeNetwork, badEpochs, spent[bad], c.budget(badBudget))
	c.report(wakeupAccounting, wholeNetwork, finding{
		fault:     fault,
		closeness: max(units(good)/goodBudget, units(bad)/badBudget),
		vacuous:   !graded,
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
		steps.Row(step.waited <= length, w.nodeCell(step.waker), w.nodeCell(step.woken), table.Round(w.Woke[step.woken]), table.Int(e.start.SlotNumber()),
			table.Int(len(e.nodes)), table.Int(len(e.frontier)), table.Text(e.grade().String()), table.Round(e.start.Round(0)),
			table.Int(step.took), boundCell(step.waited, length))
	}
	totals := w.Lead("epochs", "allowed", "phases taken")
	totals.Row(spent[good] <= w.budget(goodBudget), table.Text("good"), table.Text("2·8n·t₁"), boundCell(spent[good], w.budget(goodBudget))).
		Tightness = share(spent[good], w.budget(goodBudget))
	totals.Row(spent[bad] <= w.budget(badBudget), table.Text("bad"), table.Text("2·4n·t₁"), boundCell(spent[bad], w.budget(badBudget))).
		Tightness = share(spent[bad], w.budget(badBudget))
	totals.Row(true, table.Text("ungraded"), table.Text("not counted"), table.Int(spent[ungraded]))
	w.Notef("The unit n·t₁ is %s phases. Sets outside Lemma 4 wake nodes too, and only all-awake bounds their time.", words.Int(w.budget(1)))
}
