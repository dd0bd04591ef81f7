package proof

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/claims"
)

// Swap says that a user's procedures take the place of one of the paper's. The zero Swap replaces nothing.
type Swap struct {
	// Replaced is Tree-Grower or Tree-Cutter, and Names are those of the user's procedures.
	Replaced string
	Names    []string
	// Executions is their length for some n.
	Executions func(n int64) int64
	// Longer is what they add to the 1020 of an epoch's 1020·2^i executions.
	Longer int64
}

func (s Swap) replaces(id string) bool { return strings.ToLower(s.Replaced) == id }

// EpochFactor is the length of an epoch of slot i, in units of 2^i executions.
func (s Swap) EpochFactor() int64 { return 1020 + s.Longer }

// Reword makes a text about the paper's schedule true of this one.
func (s Swap) Reword(text string) string {
	return strings.NewReplacer(s.Replaced, s.Names[0], "1020", strconv.FormatInt(s.EpochFactor(), 10)).Replace(text)
}

// MainClaim checks what the replaced procedure hands on.
func (s Swap) MainClaim() string {
	if s.replaces(growerID) {
		return forest
	}
	return stars
}

// Claims leaves out those about the replaced procedure's insides, and any that no other procedure is left to be judged in.
func (s Swap) Claims(task Task, wakes bool) []claims.Claim {
	dropped := []string{closestPair, growerProgress}
	switch {
	case s.replaces(growerID) && task == Grower && !wakes:
		dropped = append(dropped, messageSize, runningTime)
	case s.replaces(cutterID) && task == Cutter && !wakes:
		dropped = []string{election, cutterProgress, dilution, tokensPerBox, tokenReach, tokenConserved}
	case s.replaces(cutterID):
		dropped = []string{election, cutterProgress}
	}
	listed := slices.DeleteFunc(Claims(task, wakes), func(c claims.Claim) bool { return slices.Contains(dropped, c.ID) })
	for i := range listed {
		c := &listed[i]
		if s.replaces(cutterID) {
			c.When = strings.NewReplacer("from Tree-Cutter on", "after Tree-Cutter", "after Tree-Grower, except the election's third", "after Tree-Cutter").Replace(c.When)
			c.Paper = cmp.Or(papersWithoutCutter[c.ID], c.Paper)
			if c.ID == oneLeaderPerBox || c.ID == tokensPerBox {
				c.Step = ""
			}
		}
		if c.When = s.Reword(c.When); c.ID == messageSize || c.ID == runningTime {
			c.When += ", except in " + s.Names[0]
		}
	}
	return listed
}

// papersWithoutCutter names what a claim still checks once the statements about Tree-Cutter's insides are left out.
var papersWithoutCutter = map[string]string{
	oneLeaderPerBox: "Theorem 4", stars: "Theorem 4", leadersApart: "Theorem 6", tokensPerBox: "Lemma 13", tokenReach: "assumed by Lemma 13",
}

// Measures are those of some claims that the run can read.
func (s Swap) Measures(listed []claims.Claim) []claims.Measure {
	return slices.DeleteFunc(Measures(listed), func(m claims.Measure) bool { return s.replaces(cutterID) && m.Name == cutterTokens })
}

// Statements marks those that are left out.
func (s Swap) Statements() []claims.Statement {
	theorem, insides := "Theorem 3", []string{"Claim 1", "Lemma 5", "Lemma 6"}
	if s.replaces(cutterID) {
		theorem, insides = "Theorem 4", []string{"Inv₁", "Inv₂", "Lemma 7", "Lemma 8", "Lemma 9", "Lemma 10", "Lemma 11"}
	}
	all := Statements()
	for i := range all {
		switch statement := &all[i]; {
		case slices.Contains(insides, statement.Name):
			statement.Claims, statement.LeftOut = nil, true
			statement.Unchecked = "It is about the insides of " + s.Replaced + ", and " + s.Names[0] + " runs in its place."
		case statement.Name == theorem:
			statement.Says, statement.Hypothesis = s.Reword(statement.Says), s.Reword(statement.Hypothesis)
			statement.JudgedBy, statement.Gaps = strings.ToLower(s.Names[len(s.Names)-1]), nil
			statement.Unproved = "the paper proves it only of " + s.Replaced
		case statement.Name == "Fact 1":
			statement.Says = s.Reword(statement.Says)
		}
	}
	return all
}

// retime puts the user's procedures into a stage's timetable.
func (s Swap) retime(stage *stageTime, n int64) {
	i := slices.IndexFunc(stage.procedures, func(p duration) bool { return p.name == s.Replaced })
	if i < 0 {
		return
	}
	paper := stage.procedures[i].executions
	own := duration{name: s.Names[0], formula: "its own", executions: s.Executions, fromUser: true,
		remark: s.Names[0] + " takes the place of " + s.Replaced + ", and is held to no count. The other procedures are as long as ever."}
	if stage.name == "Wakeup" {
		own.executions = linear(paper(1)+s.Longer, 0)
	} else {
		stage.executions += s.Executions(n) - paper(n)
	}
	stage.procedures = slices.Clone(stage.procedures)
	stage.procedures[i] = own
}

// judgeSwapped is Judge within the user's procedures. Only what they hand on is held to the paper.
func (c slotCheck) judgeSwapped(occasion claims.Occasion) {
	if occasion == claims.Delivered {
		x := c.Phase[len(c.Phase)-1]
		c.meetCollisions(x)
		c.memory.userLostMessages = c.memory.userLostMessages || len(x.Missed) > 0
	}
	if occasion != claims.ProcedureEnded || c.Frame != c.UserEnd() {
		return
	}
	c.memory.procedureBegan = c.Frame + 1
	if c.checker.swap.replaces(growerID) {
		c.afterGrower()
		return
	}
	c.eachSet(c.judgeLeadersPerBox)
	c.judgeStarsHandedOn()
}

// isSwappedOut reports whether an occasion belongs to the replaced procedure, and not to its stage or epoch.
func (c slotCheck) isSwappedOut(occasion claims.Occasion) bool {
	return c.Part.FromUser && occasion >= claims.Delivered && occasion <= claims.ProcedureEnded
}

// nextJudgedSwapped is nextJudged within the user's procedures.
func (c slotCheck) nextJudgedSwapped(claim string) (frame int64, atLatest bool) {
	due := []string{forest}
	if c.checker.swap.replaces(cutterID) {
		due = []string{stars, threeHops, leadersApart}
	}
	switch {
	case slices.Contains(due, claim):
		last := map[string]Task{forest: Grower, stars: Cutter}
		task, hasGoal := last[claim]
		return c.UserEnd(), hasGoal && task == c.checker.task && !c.checker.goalMet && !c.Stage.InEpochs
	case claim == epochSuccess && c.Stage.InEpochs:
		return c.endOf(transferID), false
	}
	return -1, false
}

// isForest reports whether parents and children agree. In a user's procedure they may do so only after the last root is found.
func (c slotCheck) isForest() bool {
	return !slices.ContainsFunc(c.Members, func(u int32) bool { return c.familyFlaw(u) != nil })
}
