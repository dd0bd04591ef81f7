package protocols

import (
	"slices"

	"sinrdbg/sim"
)

// announceStage is one of Algorithms 6–9.
type announceStage struct {
	name string
	// open holds the rules with which a node enters the stage.
	open  []rule
	steps []step
}

// beginLoop adds the line with which Algorithms 6–9 all begin, and returns its rule.
func beginLoop(l listing, printed faults, paper ...sim.Label) rule {
	return rule{
		Line: printed.line(l, muteLeader,
			"a leader creates its token; its loop has |T| turns",
			"a leader creates its token; its loop has |T| turns, and at least one", paper...),
		When: isLeader,
		Do: func(n sim.Node, s *state) {
			createToken(n, s)
			s.Turns = int32(s.T.Len())
			if !printed.has(muteLeader) {
				s.Turns = max(s.Turns, 1)
			}
		},
	}
}

// loopHeading adds the heading of their loop.
func loopHeading(l listing, printed faults, paper ...sim.Label) {
	printed.line(l, stageDrift,
		"repeat four executions, once per turn of my star's loop:",
		"repeat four executions n times; a leader speaks only during its loop:", paper...)
}

// scheduleStages gives each stage n phases, and decides when a node moves on to the next.
func scheduleStages(printed faults, stages ...announceStage) []*procedure {
	procedures := make([]*procedure, len(stages))
	for i, stage := range stages {
		procedures[i] = &procedure{Name: stage.name, Phases: times(1), Enter: stage.entry(i+1, nil), Steps: stage.steps}
	}
	procedures[len(stages)-1].Leave = afterStages.entry(len(stages)+1, nil)
	if printed.has(stageDrift) {
		letStagesDrift(procedures, stages)
	}
	return procedures
}

// afterStages is what a node enters once all four are over.
var afterStages = announceStage{open: []rule{{Do: dropTokens}}}

// letStagesDrift makes each node move on when its own star's loop is over, so that any stage may be running at any time.
func letStagesDrift(procedures []*procedure, stages []announceStage) {
	var moveOn []rule
	for i, stage := range append(slices.Clone(stages), afterStages) {
		due := func(s *state) bool { return int(s.Stage) == i && (i == 0 || !inLoop(s)) }
		moveOn = append(moveOn, stage.entry(i+1, due)...)
	}
	var branches []branch
	for i, stage := range stages {
		branches = append(branches, branch{When: func(s *state) bool { return int(s.Stage) == i+1 }, Steps: stage.steps})
	}
	steps := oneOf(branches...)
	followerInStages := func(s *state) bool { return !isLeader(s) && int(s.Stage) <= len(stages) }
	last := &steps[len(steps)-1]
	last.After = slices.Concat(last.After, guarded([]rule{nextChild}, followerInStages), moveOn)
	for _, p := range procedures {
		p.Enter = nil
		p.Steps = steps
	}
	procedures[0].Enter = moveOn
}

// entry returns the rules that take a node for which due holds into the stage.
func (a announceStage) entry(number int, due func(*state) bool) []rule {
	enter := func(_ sim.Node, s *state) {
		s.Stage = uint8(number)
		s.Turn = 0
	}
	return append(guarded(a.open, due), rule{When: due, Do: enter})
}
