package tui

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
)

func stepBy(unit debug.Unit) func(*env, int) {
	return func(e *env, direction int) {
		stride := fmt.Sprintf(" %s slot %d", unit, e.view.Slot+1)
		if len(e.queue) > 0 || e.view.Slot == e.view.BusySlot {
			stride = " " + string(unit)
		}
		either("step"+stride, "back"+stride)(e, direction)
	}
}

func stepRound(e *env, direction int) {
	if direction < 0 {
		e.queue.addCounted("back")
	} else {
		e.queue.addCounted("step")
	}
}

// bindings are the keys that belong to no pane.
func (m *model) bindings() []binding {
	return slices.Concat(m.timeBindings(), nodeBindings(), m.paneBindings(), m.generalBindings())
}

func inGroup(group string, bindings []binding) []binding {
	for i := range bindings {
		bindings[i].group = group
	}
	return bindings
}

func (m *model) timeBindings() []binding {
	return inGroup(timeKeys, []binding{
		{keys: "right left", hint: "←→ step", help: "next or previous round", act: stepRound},
		{keys: "t T", help: "next or previous transmission", act: stepBy(debug.ByTransmission)},
		{keys: "e E", hint: "e event", help: "next or previous event", act: stepBy(debug.ByEvent)},
		{keys: "x X", help: "end of the next or previous execution", act: stepBy(debug.ByExecution)},
		{keys: "p P", help: "end of the next or previous phase", act: stepBy(debug.ByPhase)},
		{keys: "o O", help: "end of the next or previous procedure", act: stepBy(debug.ByProcedure)},
		{keys: "u U", help: "end of the next or previous epoch", act: stepBy(debug.ByEpoch)},
		{keys: "b", hint: "b break", help: "pick a breakpoint", act: does(pickBreakpoint)},
		{keys: "c C", hint: "c continue", help: "continue, forwards or backwards", act: either("continue", "rev continue")},
		{keys: "end home", help: "end or start of the run", act: either("goto end", "goto start")},
		{keys: "g", help: "go to a round or mark", act: func(*env, int) { m.prompt.open("goto ") }},
		m.spaceBinding(),
		{keys: "backspace", help: "in a lesson, the step before", act: does(previousLessonStep)},
		{keys: "> <", help: "play faster or slower", act: m.player.changeSpeed},
	})
}

func (m *model) spaceBinding() binding {
	b := binding{keys: "space", hint: "Space play", help: "play or pause; in a lesson, go on", act: does(m.player.toggle)}
	if m.view.Lesson.InProgress() {
		b.hint, b.act = "Space next", either("lesson next", "")
	}
	return b
}

func nodeBindings() []binding {
	return inGroup(nodeKeys, []binding{
		{keys: "n N", help: "select the next or previous node", act: either("select next", "select previous")},
		{keys: "w W", help: "why: go to the message that changed or woke the node, or to a violation's origin; or return", act: followCause},
		{keys: "y", help: "why not: why the node is not awake, or else not what its protocol asks", act: either("why not", "")},
		{keys: "] [", help: "pin the next or previous slot in view", act: either("slot next", "slot previous")},
		{keys: "a", help: "unpin: show the slot that owns the round", act: either("slot auto", "")},
	})
}

func followCause(e *env, direction int) {
	switch {
	case direction < 0:
		e.run("return")
	case e.view.AtViolation() && !e.view.OnWakeChain:
		e.run("origin")
	case e.view.AboutWaking():
		e.runf("follow %d awake", e.selected())
	default:
		e.runf("follow slot %d", e.view.Slot+1)
	}
}

func (m *model) paneBindings() []binding {
	w := m.workspace
	move := func(e *env, rows int) { w.focus.move(e, w.areaOf(w.focus), rows) }
	return inGroup(paneKeys, []binding{{
		keys: "tab shift+tab", hint: "Tab pane", help: "next or previous pane; the key beside its name goes straight to one",
		act: func(_ *env, by int) { w.cycleFocus(by) },
	}, {
		keys: "z", help: "give the pane the whole screen, or undo that",
		act: func(*env, int) { w.zoomed = !w.zoomed },
	}, {
		keys: "/", help: "filter the rows of a pane or a menu; on the grid, find a node",
		act: func(*env, int) { w.startFilter() },
	}, {
		keys: "down up", help: "next or previous row; on the grid, node",
		act: move,
	}, {
		keys: "pgdown pgup", help: "a page down or up",
		act: func(e *env, by int) { move(e, by*max(w.areaOf(w.focus).h-3, 1)) },
	}, {
		keys: "enter", help: "act on the row: jump to an event or message, explain a claim or variable, break on a line",
		act: func(e *env, _ int) { w.focus.enter(e, w.areaOf(w.focus)) },
	}})
}

func (m *model) generalBindings() []binding {
	return inGroup(generalKeys, []binding{
		{keys: "s", hint: "s scenario", help: "switch to another scenario, a lesson or a kept run", act: func(e *env, _ int) { pickScenario(e, m.options.Kept) }},
		{keys: ":", hint: ": command", help: "type a command; Tab completes, ↑ recalls", act: func(*env, int) { m.prompt.open("") }},
		{keys: "esc", help: "stop a search or playing, or close what is open", act: func(*env, int) { m.escape() }},
		{keys: copyKey, help: "copy the pane, or the open worksheet, as text", act: func(*env, int) { m.copy() }},
		{keys: "M", help: "leave the mouse to the terminal, for selecting text; or take it back", act: func(*env, int) { m.toggleMouse() }},
		{keys: "?", hint: "? help", help: "this help", act: func(e *env, _ int) { showHelp(e, m.allBindings()) }},
		{keys: "q", hint: "q quit", help: "quit; --resume brings the run back", act: func(*env, int) { m.quit() }},
		{keys: "ctrl+c", help: "stop what is running; a second ends the program, whatever it is doing"},
		{keys: "ctrl+z", help: "suspend; fg brings the screen back"},
	})
}

// activeBindings are the keys that work now. The focused pane's come first, and so may stand in for others.
func (m *model) activeBindings() []binding {
	active := m.workspace.focus.keys()
	for _, t := range m.workspace.tabs {
		if t != m.workspace.focus {
			active = append(active, slices.DeleteFunc(t.keys(), func(b binding) bool { return !b.anywhere })...)
		}
	}
	active = append(active, m.bindings()...)
	for i, b := range active {
		// In edit mode, the footer has room only for its keys and the general ones.
		if active[0].group == editingKeys && b.group != editingKeys && (b.group != generalKeys || b.keys == "s") {
			active[i].hint = ""
		}
	}
	return active
}

// allBindings are the keys that the help lists, in its order.
func (m *model) allBindings() []binding {
	all := append(m.bindings(), new(gridPane).editKeys()...)
	for _, t := range m.workspace.tabs {
		all = append(all, slices.DeleteFunc(t.keys(), func(b binding) bool { return b.help == "" || b.group == editingKeys })...)
	}
	slices.SortStableFunc(all, func(a, b binding) int { return slices.Index(keyGroups, a.group) - slices.Index(keyGroups, b.group) })
	return all
}

func (m *model) movesInTime(key string) bool {
	return slices.ContainsFunc(m.timeBindings(), func(b binding) bool { return slices.Contains(b.keyList(), key) })
}
