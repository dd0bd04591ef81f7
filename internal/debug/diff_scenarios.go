package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/sim"
)

// compareScenarios compares runs that differ in flags or networks, and whose rounds may not line up.
func (c *Comparison) compareScenarios(ctx context.Context, sides [2]Side) (err error) {
	c.Settings = c.compareSettings(sides)
	a, b := c.Runs[0], c.Runs[1]
	if a.Info.Name == b.Info.Name && a.Schedule.LinesUp(b.Schedule) && slices.Equal(a.Net.Labels, b.Net.Labels) {
		err = c.findPart(ctx, sides, 0)
	} else {
		err = c.findPartByExecution(ctx)
	}
	if err != nil {
		return err
	}
	var ends [2]*Session
	for i, side := range sides {
		end, err := lastRoundOf(ctx, side.run)
		if err == nil {
			ends[i], err = side.visit(ctx, end)
		}
		if err != nil {
			return err
		}
	}
	c.Outcome = c.compareOutcomes(ends)
	return nil
}

func (c *Comparison) compareSettings(sides [2]Side) Differences {
	d := Differences{most: c.most}
	scenarios := [2]*scenario.Scenario{sides[0].Scenario, sides[1].Scenario}
	for _, setting := range slices.Concat(scenarios[0].Settings(), scenarios[1].Settings()) {
		if sameStarters(setting.Name, sides[0].run, sides[1].run) {
			continue
		}
		d.compare(setting.Name, func(side int) table.Cell {
			own := scenarios[side].Settings()
			if i := slices.IndexFunc(own, func(s scenario.Setting) bool { return s.Name == setting.Name }); i >= 0 {
				return table.Text(own[i].Value)
			}
			return table.Text("default")
		})
	}
	nets := [2]*sinr.Network{sides[0].run.Net, sides[1].run.Net}
	d.compare("z", func(side int) table.Cell { return table.Int(sides[side].run.Schedule.Z) })
	d.compare("links", func(side int) table.Cell { return table.Int(nets[side].Links()) })
	d.compareEachNode(nets, func(label sim.Label) {
		d.compare(fmt.Sprint("node ", label), func(side int) table.Cell { return placeOf(nets[side], label) })
	})
	return d
}

// sameStarters reports whether a setting names the same nodes in two runs, though one may leave them to the default.
func sameStarters(setting string, a, b *engine.Run) bool {
	return setting == "awake" && slices.Equal(a.Net.LabelsOf(a.Awake), b.Net.LabelsOf(b.Awake)) || setting == "sources" && a.Sources == b.Sources
}

// compareEachNode calls compare for every label of either network. After enough nodes have differed, the rest are only counted.
func (d *Differences) compareEachNode(nets [2]*sinr.Network, compare func(sim.Label)) {
	differing := 0
	for _, label := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(nets[0].Labels, nets[1].Labels)))) {
		before := len(d.Rows)
		compare(label)
		if len(d.Rows) > before {
			differing++
		}
		if differing > d.most {
			d.Rows = d.Rows[:before]
			d.Omitted = differing - d.most
		}
	}
}

func (c *Comparison) findPartByExecution(ctx context.Context) error {
	c.Unrelated = len(schedule.SharedStretches(c.Runs[0].Schedule, c.Runs[1].Schedule)) == 0
	return engine.DivergeByFrame(ctx, c.Runs, func(at [2]*engine.Machine) bool {
		for slot := range min(len(at[0].Stage().Slots), len(at[1].Stage().Slots)) {
			d := c.compareExecutions(at, slot)
			if len(d.Rows) == 0 {
				continue
			}
			for i, m := range at {
				stage := m.Run().Schedule.StageAt(m.Round())
				c.Part[i] = stage.Place(min(slot, len(stage.Slots)-1), stage.FrameAt(m.Round())).LastRound()
			}
			d.Round = c.Part[1]
			c.At = append(c.At, d)
			return true
		}
		return false
	})
}

// compareExecutions compares who took part in a slot's execution that has just ended, what they said, and what they now hold.
func (c *Comparison) compareExecutions(at [2]*engine.Machine, slot int) Differences {
	d := Differences{most: c.most}
	var sends [2][]record.Send
	var members [2][]sim.Label
	for i, m := range at {
		members[i] = m.Net().LabelsOf(m.Members(slot))
		if execution := m.Execution(slot); execution != nil {
			sends[i] = execution.Sends
		}
	}
	d.compareMessages(sends)
	var senders [2][]sim.Label
	for i := range at {
		for _, send := range sends[i] {
			senders[i] = append(senders[i], send.Message.From)
		}
		slices.Sort(senders[i])
	}
	d.compareSets("sending", senders)
	d.compareSets("taking part", members)
	for _, label := range members[0] {
		if _, both := slices.BinarySearch(members[1], label); both && len(d.Rows) < d.most {
			d.compareVariables(at, label, slot)
		}
	}
	return d
}

// compareSets shows the labels that only one side has. Both lists ascend.
func (d *Differences) compareSets(what string, sets [2][]sim.Label) {
	d.compare(what, func(side int) table.Cell {
		own := slices.DeleteFunc(slices.Clone(sets[side]), func(label sim.Label) bool {
			_, shared := slices.BinarySearch(sets[1-side], label)
			return shared
		})
		if len(own) == 0 {
			return table.None
		}
		return table.Nodes(own).As("also " + sim.ListOf(own...).String())
	})
}

// compareVariables compares the variables that a node has in both runs.
func (d *Differences) compareVariables(at [2]*engine.Machine, label sim.Label, slot int) {
	left, _ := at[0].Net().Index(label)
	right, _ := at[1].Net().Index(label)
	theirs := at[1].Run().Fields
	for i, field := range at[0].Run().Fields {
		k := i
		if k >= len(theirs) || theirs[k].Name != field.Name {
			k = slices.IndexFunc(theirs, func(other protocol.FieldInfo) bool { return other.Name == field.Name })
		}
		if k < 0 {
			continue
		}
		values := [2]protocol.Value{
			at[0].Value(at[0].Stage().Slots[slot].Table, left, i),
			at[1].Value(at[1].Stage().Slots[slot].Table, right, k),
		}
		if values[0] != values[1] {
			d.compare(fmt.Sprintf("node %d %s", label, field.Name), func(side int) table.Cell { return FieldCell(values[side]) })
		}
	}
}

// compareOutcomes compares the ends of two runs: their lengths, verdicts and counts, and each node's part of the JSON state.
func (c *Comparison) compareOutcomes(ends [2]*Session) *Differences {
	d := &Differences{most: c.most}
	at := [2]*engine.Machine{ends[0].Machine(), ends[1].Machine()}
	d.compare("rounds scheduled", func(side int) table.Cell { return table.Int(at[side].Run().Schedule.Rounds) })
	d.compare("goal met", func(side int) table.Cell {
		if round, met := at[side].Goal(); met {
			return inRound(round)
		}
		return table.Cell{}.As("never")
	})
	d.compare("awake", func(side int) table.Cell { return table.Int(at[side].Awake()) })
	d.compareVerdicts(ends)
	d.compareEachNode([2]*sinr.Network{at[0].Net(), at[1].Net()}, func(label sim.Label) {
		left, inLeft := at[0].Net().Index(label)
		right, inRight := at[1].Net().Index(label)
		if !inLeft || !inRight {
			return
		}
		for _, name := range outcomeFields(at[0].Run()) {
			fields := [2]protocol.FieldRef{at[0].Run().Field(name), at[1].Run().Field(name)}
			if fields[1].Exists() {
				d.compare(fmt.Sprintf("node %d %s", label, name), func(side int) table.Cell {
					node := [2]int32{left, right}[side]
					return FieldCell(at[side].Read(at[side].MainTable(node), node, fields[side]))
				})
			}
		}
	})
	return d
}

func outcomeFields(run *engine.Run) (names []string) {
	for _, field := range run.Checksummed {
		if field.Exists() {
			names = append(names, run.Fields[field.Index()].Name)
		}
	}
	return names
}

func placeOf(net *sinr.Network, label sim.Label) table.Cell {
	node, exists := net.Index(label)
	if !exists {
		return table.Text("absent")
	}
	return table.Text(fmt.Sprintf("at (%v, %v)", net.Points[node].X, net.Points[node].Y))
}
