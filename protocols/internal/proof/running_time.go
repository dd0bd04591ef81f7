package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// timing is one count of the run beside the paper's.
type timing struct {
	// subject is what is timed, as in "Tree-Grower", and unit what is counted, as in "executions".
	subject, unit, formula string
	ran, paper             int64
	// unfinished marks a count that may yet grow.
	unfinished bool
	nodes      []int32
}

func (t timing) holds() bool { return t.ran == t.paper || t.unfinished && t.ran < t.paper }

func (t timing) cell() table.Cell {
	if t.unfinished || t.ran > t.paper {
		return boundCell(t.ran, t.paper)
	}
	sign := "="
	if t.ran < t.paper {
		sign = "<"
	}
	return table.Result(t.holds(), fmt.Sprintf("%s %s %s %s", words.Int(t.ran), sign, words.Int(t.paper), tick(t.holds())))
}

// stageTime is what the paper gives the running stage, which is nothing if it has no such stage.
func (c slotCheck) stageTime() stageTime {
	if c.Stage.Index >= len(c.checker.timetable) {
		return stageTime{name: c.Stage.Name}
	}
	return c.checker.timetable[c.Stage.Index]
}

// judgeProcedureTime holds the running procedure to its count.
func (c slotCheck) judgeProcedureTime() {
	stage, n, name := c.stageTime(), int64(c.Net.Len()), c.Part.Name
	t := timing{subject: name, unit: "executions", formula: "no such procedure", ran: c.Frame - c.memory.procedureBegan, unfinished: c.early()}
	if c.Round >= c.LastRound() {
		t.ran++
	}
	if c.Stage.InEpochs {
		n = 1 << c.SlotNumber()
		t.subject = name + "(" + number(n) + ") in slot " + number(c.SlotNumber())
	}
	index := slices.IndexFunc(stage.procedures, func(p duration) bool { return p.name == name })
	if index >= 0 {
		t.formula, t.paper = stage.procedures[index].formula, stage.procedures[index].executions(n)
	}
	timings, remark := []timing{t}, ""
	switch {
	case t.unfinished || index < 0:
	case c.Stage.InEpochs:
		timings = append(timings, c.slotTimings(stage, t.subject, index)...)
		remark = fmt.Sprintf("In slot %d the procedures are given 2^i = %d for n.", c.SlotNumber(), n)
	case c.memory.loop.known:
		var loop timing
		loop, remark = c.loopTiming()
		timings = append(timings, loop)
	case stage.procedures[index].loopsOverT && c.drifts():
		remark = "With stage-drift as printed, each star moves on at its own pace within these executions, and its loops are not timed."
	}
	c.reportTimings(timings, remark, finding{
		value:   float64(t.ran),
		bound:   float64(t.paper),
		notable: c.Stage.InEpochs,
		summary: func() string {
			if t.unfinished {
				return fmt.Sprintf("%s has taken %s of %s", t.subject, words.Int(t.ran), words.Count(int(t.paper), "execution"))
			}
			return fmt.Sprintf("%s took exactly %s", t.subject, words.Count(int(t.ran), "execution"))
		},
	})
}

// slotTimings checks where in Wakeup the procedure with an index ran.
func (c slotCheck) slotTimings(stage stageTime, subject string, index int) []timing {
	var before int64
	for _, earlier := range stage.procedures[:index] {
		before += earlier.executions(1 << c.SlotNumber())
	}
	return append(c.phaseTimings(stage),
		timing{subject: subject, unit: "executions before it in its epoch", formula: "Fact 1",
			ran: c.memory.procedureBegan % c.checker.swap.wakeupEpoch(c.SlotNumber()), paper: before},
		timing{subject: subject, unit: "rounds before its own in a phase", formula: "3(i − 1) + " + number(index),
			ran: (c.Round - c.Stage.Start - 1) % c.Stage.Stride(), paper: int64(3*c.Slot + index)})
}

func (c slotCheck) phaseTimings(stage stageTime) []timing {
	return []timing{
		{subject: "a phase of Wakeup", unit: "slots", formula: "⌊lg n⌋ + 1", ran: int64(len(c.Stage.Slots)), paper: stage.slots},
		{subject: "a slot of Wakeup", unit: "rounds", formula: "3", ran: c.Stage.Width, paper: stage.width},
	}
}

// leaderLoop is the number of turns that one leader has taken in the running procedure, beside the paper's.
type leaderLoop struct {
	known      bool
	leader     int32
	ran, paper int64
}

// drifts reports whether stars go through the running procedure at their own pace.
func (c slotCheck) drifts() bool {
	return c.Part.ID != transmitID && slices.Contains(c.checker.setup.AsPrinted, "stage-drift")
}

// leastTurns is the number of turns that a leader with no children takes.
func (c slotCheck) leastTurns() int {
	if c.Part.ID == transmitID || slices.Contains(c.checker.setup.AsPrinted, "mute-leader") {
		return 0
	}
	return 1
}

// noteLeaderLoop keeps the first loop whose count is not the paper's, or else the longest.
// It is called after each phase, since a leader may have reset its count by the time that the procedure is judged.
func (c slotCheck) noteLeaderLoop() {
	loops := func(p duration) bool { return p.loopsOverT && p.name == c.Part.Name }
	if !slices.ContainsFunc(c.stageTime().procedures, loops) || c.drifts() {
		return
	}
	var kept leaderLoop
	least := c.leastTurns()
	for _, u := range c.Members {
		if !c.isLeader(u) || c.Crashed(u) {
			continue
		}
		loop := leaderLoop{known: true, leader: u, ran: int64(c.States[u].Turn), paper: int64(max(c.States[u].T.Len(), least))}
		if loop.ran != loop.paper {
			kept = loop
			break
		}
		if !kept.known || loop.ran > kept.ran {
			kept = loop
		}
	}
	c.memory.loop = kept
}

func (c slotCheck) loopTiming() (t timing, remark string) {
	loop := c.memory.loop
	t = timing{subject: "leader " + c.name(loop.leader), unit: "turns of its loop", formula: "|T|",
		ran: loop.ran, paper: loop.paper, nodes: []int32{loop.leader}}
	remark = "The loop of every leader that has not crashed is counted. The table has the first that is wrong, or else the longest."
	if c.leastTurns() > 0 {
		t.formula = "max(|T|, 1)"
		remark += " Departure mute-leader: it has at least one turn."
	}
	return t, remark
}

// judgeStageTime holds a whole stage to its count. A run may stop at its goal, so it is judged
// there too, by the time that is set aside for what has yet to run.
func (c slotCheck) judgeStageTime() {
	stage, n, z := c.stageTime(), int64(c.Net.Len()), c.checker.setup.Family.Length()
	var timings []timing
	if c.Stage.InEpochs {
		timings = c.phaseTimings(stage)
		for i, slot := range c.Stage.Slots {
			timings = append(timings, timing{subject: "an epoch of slot " + number(i+1), unit: "executions",
				formula: "2^i·" + number(c.checker.swap.EpochFactor()), ran: slot.Period, paper: c.checker.swap.wakeupEpoch(i + 1)})
		}
	} else {
		for _, p := range slices.DeleteFunc(slices.Clone(stage.procedures), func(p duration) bool { return p.fromUser }) {
			timings = append(timings, timing{subject: p.name, unit: "executions", formula: p.formula, ran: allotted(c.Stage, p.name), paper: p.executions(n)})
		}
	}
	rounds := c.Stage.End - c.Stage.Start
	timings = append(timings, timing{subject: stage.name, unit: "rounds", formula: "derived below", ran: rounds, paper: stage.rounds(z)})
	verb, remark, closeness := "spent in", "", float64(2*c.Stage.Index+2)
	if c.Round < c.Stage.End {
		verb, closeness = "set aside for", closeness-1
		remark = "The goal is met here, and a run may stop at it. What has yet to run is counted by the time that is set aside for it."
	}
	c.reportTimings(timings, remark, finding{
		// Every case that holds is exactly on its bound, so the one that covers most of the run stands for them.
		closeness: closeness,
		notable:   c.Stage.InEpochs,
		value:     float64(c.Stage.Executions),
		bound:     float64(stage.executions),
		summary: func() string {
			return fmt.Sprintf("exactly %s %s %s", words.Count(int(rounds), "round"), verb, stage.name)
		},
	})
}

// allotted is the number of executions that a stage has for a procedure.
func allotted(stage *schedule.StageClock, name string) (executions int64) {
	for _, slot := range stage.Slots {
		for _, part := range slot.Parts {
			if part.Name == name {
				executions += part.Phases * part.Steps
			}
		}
	}
	return executions
}

// reportTimings completes a finding, which fails with the first count that is not the paper's.
func (c slotCheck) reportTimings(timings []timing, remark string, f finding) {
	if i := slices.IndexFunc(timings, func(t timing) bool { return !t.holds() }); i >= 0 {
		t := timings[i]
		f.fault = flawed(fmt.Sprintf("%s: the number of %s is %s, and should be %s (%s)", t.subject, t.unit, words.Int(t.ran),
			words.Int(t.paper), t.formula), t.nodes...)
		if t.nodes != nil {
			f.fault.text = "in " + c.Part.Name + ", " + f.fault.text
		}
	}
	f.sheet = func(w worksheet) {
		lead := w.Lead("of", "count", "should be", w.tense("here", "so far"))
		for _, t := range timings {
			lead.Row(t.holds(), table.Text(t.subject), table.Text(t.unit), table.Text(t.formula), t.cell())
		}
		if remark != "" {
			w.Notef("%s", remark)
		}
		w.deriveTotal()
	}
	c.report(runningTime, wholeNetwork, f)
}
