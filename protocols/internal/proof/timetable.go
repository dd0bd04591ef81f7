package proof

import (
	"fmt"
	"math/bits"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// duration is the number of executions that the paper gives a procedure. All in this file is written
// from the paper and docs/departures.md, and none of it is read from the schedule that runs.
type duration struct {
	name string
	// line is where the paper gives it, as algorithm:line.
	line, formula string
	executions    func(n int64) int64
	// remark says what the formula leaves unsaid, such as a departure that changes the count.
	remark string
	// loopsOverT marks one in which a leader takes a turn for each child.
	loopsOverT bool
	// fromUser marks one that stands for a user's procedures, which are held to no count.
	fromUser bool
}

func linear(factor, extra int64) func(int64) int64 {
	return func(n int64) int64 { return factor*n + extra }
}

func announceDuration(name, line string) duration {
	return duration{name: name, line: line, formula: "4n", executions: linear(4, 0), loopsOverT: true,
		remark: "Departure stage-drift: the paper gives each of Algorithms 6–9 four executions for each child of a star's leader. " +
			"Here each has 4n, which is enough for any star."}
}

func trafficDuration(name, line string) duration {
	return duration{name: name, line: line, formula: "max(480, 4n)", executions: func(n int64) int64 { return max(480, 4*n) },
		remark: "Departure: the paper runs Algorithms 11 and 12 for ever, in alternate rounds. Here each stops after max(480, 4n) executions."}
}

var (
	starDurations = []duration{
		{name: "Tree-Grower", line: "2:6", formula: "n·4", executions: linear(4, 0)},
		{name: "Tree-Cutter", line: "4:9", formula: "8n·5", executions: linear(8*5, 0)},
		{name: "Token-Passing-Transfer", line: "5:6", formula: "488n·2", executions: linear(488*2, 0)},
	}
	backboneDurations = slices.Concat(starDurations[:2], []duration{
		{name: "Child-Count", line: "10:8", formula: "1", executions: linear(0, 1)},
		announceDuration("Backbone-Follower-Announce", "6:2"),
		announceDuration("Backbone-Follower-Extended-Announce", "7:2"),
		announceDuration("Backbone-Connector-Announce", "8:3"),
		announceDuration("Backbone-Belong-Announce", "9:3"),
	})
	broadcastDurations = slices.Concat(backboneDurations, []duration{
		{name: "Wait", line: "13:2", formula: "9430n + 9470", executions: linear(9490-60, 9471-1),
			remark: "The wait lasts until 9490n + 9471 executions are over, of which the paper's Backbone-Creation takes 60n + 1."},
		{name: "Backbone-Message-Transmit", line: "13:4", formula: "4n", executions: linear(4, 0), loopsOverT: true},
		{name: "Backbone-Message-Exchange", line: "13:5", formula: "960n", executions: linear(960, 0)},
	})
	trafficDurations = []duration{
		trafficDuration("Backbone-Message-Exchange", "11:7"),
		trafficDuration("Backbone-Message-Transmit", "12:4"),
	}
)

// stageTime is the time that the paper gives one stage of a run.
type stageTime struct {
	name       string
	procedures []duration
	// executions is the length of each slot, and width the number of rounds that a slot has in a row.
	executions, slots, width int64
}

// wakeupEpoch is tᵢ of Fact 1, in executions.
func (s Swap) wakeupEpoch(slot int) int64 { return s.EpochFactor() << slot }

func (s stageTime) rounds(z int64) int64 { return s.executions * z * s.slots * s.width }

// timetable lists the stages of a task on n nodes.
func timetable(task Task, wakes bool, n int64, swap Swap) (stages []stageTime) {
	if wakes || task == Wakeup {
		// bits.Len is ⌊lg n⌋ + 1.
		stages = append(stages, stageTime{"Wakeup", starDurations, 24 * n * swap.wakeupEpoch(1), int64(bits.Len64(uint64(n))), 3})
	}
	inTurn := func(name string, procedures []duration) {
		stage := stageTime{name: name, procedures: procedures, slots: 1, width: 1}
		for _, procedure := range procedures {
			stage.executions += procedure.executions(n)
		}
		stages = append(stages, stage)
	}
	switch task {
	case Grower:
		inTurn("Algorithm 2", starDurations[:1])
	case Cutter:
		inTurn("Algorithms 2–4", starDurations[:2])
	case Transfer:
		inTurn("Algorithms 2–5", starDurations)
	case Backbone, Traffic:
		inTurn("Backbone-Creation", backboneDurations)
	case Broadcast:
		inTurn("Multi-Broadcast", broadcastDurations)
	case Wakeup:
	}
	if task == Traffic {
		stages = append(stages, stageTime{"Algorithms 11 and 12", trafficDurations, trafficDurations[0].executions(n), 2, 1})
	}
	for i := range stages {
		swap.retime(&stages[i], n)
	}
	return stages
}

// deriveTotal works out the length of the whole run from n, N and z.
func (w worksheet) deriveTotal() {
	n, family := int64(w.Net.Len()), w.checker.setup.Family
	z := family.Length()
	w.Notef("n = %s. For N = %s and c = %s the family has %s of %s, so an execution takes z = %s. The paper writes c₁ lg N for z.",
		words.Int(n), words.Int(family.LabelMax), words.Int(family.C),
		words.Count(int(family.Blocks), "block"), words.Count(int(family.Width), "position"), words.Count(int(z), "round"))
	rows := w.Table("part", "line", "formula", "executions", "rounds")
	var total int64
	var remarks []string
	for _, stage := range w.checker.timetable {
		total += stage.rounds(z)
		if stage.name == "Wakeup" {
			rows.Row(true, table.Text(stage.name), table.Text("1:7"), table.Text("24n·2·"+number(w.checker.swap.EpochFactor())), table.Int(stage.executions), table.Int(stage.rounds(z)))
			remarks = append(remarks, fmt.Sprintf("Wakeup has 24n·t₁ phases, each with ⌊lg n⌋ + 1 = %s of 3 rounds. "+
				"An epoch of slot i runs Algorithms 2–5 with 2^i for n, so it has tᵢ = (%d + %d + 976)·2^i·z phases.",
				words.Count(int(stage.slots), "slot"), stage.procedures[0].executions(1), stage.procedures[1].executions(1)))
			continue
		}
		for _, p := range stage.procedures {
			rows.Row(true, table.Text(p.name), table.Text(p.line), table.Text(p.formula), table.Int(p.executions(n)), table.Int(p.executions(n)*z))
			if p.remark != "" && !slices.Contains(remarks, p.remark) {
				remarks = append(remarks, p.remark)
			}
		}
	}
	rows.Row(true, table.Text("the whole run"), table.Cell{}, table.Cell{}, table.Cell{}, table.Int(total))
	for _, remark := range remarks {
		w.Notef("%s", remark)
	}
}
