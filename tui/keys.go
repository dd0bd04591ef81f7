package tui

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/grid"
	"sinrdbg/tui/internal/ui"
)

func stepBy(unit debug.Unit) func(*env.Env, int) {
	return func(e *env.Env, direction int) {
		stride := fmt.Sprintf(" %s slot %d", unit, e.View.Slot+1)
		if len(e.Queue) > 0 || e.View.Slot == e.View.BusySlot {
			stride = " " + string(unit)
		}
		env.Either("step"+stride, "back"+stride)(e, direction)
	}
}

const stepKeys = "right left"

func stepRound(e *env.Env, direction int) {
	if direction < 0 {
		e.Queue.AddCounted("back")
	} else {
		e.Queue.AddCounted("step")
	}
}

// bindings are the keys that belong to no pane.
func (m *model) bindings() []env.Binding {
	all := slices.Concat(m.timeBindings(), nodeBindings(), m.paneBindings(), m.generalBindings())
	// In the footer, checking follows continuing.
	afterContinue := slices.IndexFunc(all, func(b env.Binding) bool { return b.Keys == "c C" }) + 1
	return slices.Insert(all, afterContinue, m.sheetBinding())
}

func (m *model) sheetBinding() env.Binding {
	b := env.Binding{Group: env.SheetKeys, Keys: sheetKey, Rank: ui.Useful, Help: "check here: open the worksheet of the claim that matters at the cursor, or close it"}
	b.Hint, b.Act = sheetKey+" check", func(e *env.Env, _ int) { e.OpenSheet("") }
	if m.panes.sheet != nil {
		b.Hint, b.Act = sheetKey+" close", func(*env.Env, int) { m.panes.closeSheet() }
	}
	return b
}

func (m *model) timeBindings() []env.Binding {
	return ui.InGroup(env.TimeKeys, []env.Binding{
		{Keys: stepKeys, Hint: m.KeyNames("←→ step"), Rank: ui.Useful, Help: "next or previous round", Act: stepRound},
		{Keys: "t T", Help: "next or previous transmission", Act: stepBy(debug.ByTransmission)},
		{Keys: "e E", Hint: "e event", Rank: ui.Spare, Help: "next or previous event", Act: stepBy(debug.ByEvent)},
		{Keys: "x X", Help: "end of the next or previous execution", Act: stepBy(debug.ByExecution)},
		{Keys: "p P", Help: "end of the next or previous phase", Act: stepBy(debug.ByPhase)},
		{Keys: "o O", Help: "end of the next or previous procedure", Act: stepBy(debug.ByProcedure)},
		{Keys: "u U", Help: "end of the next or previous epoch", Act: stepBy(debug.ByEpoch)},
		{Keys: "b", Hint: "b break", Help: "pick a breakpoint", Act: env.Does(pickBreakpoint)},
		{Keys: "c C", Hint: "c continue", Help: "continue, forwards or backwards", Act: env.Either("continue", "rev continue")},
		{Keys: "end home", Help: "end or start of the run", Act: env.Either("goto end", "goto start")},
		{Keys: "g", Help: "go to a round or mark", Act: func(*env.Env, int) { m.prompt.Open("goto ") }},
		m.spaceBinding(),
		{Keys: "backspace", Help: "in a lesson, back to its step, or to the one before", Act: env.Does(previousLessonStep)},
		{Keys: "> <", Help: "play faster or slower", Act: m.player.changeSpeed},
	})
}

func (m *model) spaceBinding() env.Binding {
	b := env.Binding{Keys: "space", Hint: "Space play", Rank: ui.Spare, Help: "play or pause; in a lesson, go on", Act: env.Does(m.player.toggle)}
	if m.Env.View.Lesson.InProgress() {
		b.Hint, b.Rank, b.Act = "Space next", ui.Vital, env.Does(nextLessonStep)
	}
	if _, reading := m.Dialog.(*reader); m.Dialog != nil && !reading || m.topFilter().Typing {
		b.Hint = ""
	}
	return b
}

func nodeBindings() []env.Binding {
	return ui.InGroup(env.NodeKeys, []env.Binding{
		{Keys: "n N", Help: "select the next or previous node", Act: env.Either("select next", "select previous")},
		{Keys: "w W", Help: "why: go to the message that changed or woke the node, or to a violation's origin; or return", Act: env.FollowCause},
		{Keys: "y", Help: "why not: why the node is not awake, or else not what its protocol asks", Act: env.Either("why not", "")},
		{Keys: "] [", Help: "pin the next or previous slot in view", Act: env.Either("slot next", "slot previous")},
		{Keys: "a", Help: "unpin: show the slot that owns the round", Act: env.Either("slot auto", "")},
	})
}

func (m *model) paneBindings() []env.Binding {
	w := m.panes
	move := func(e *env.Env, rows int) { w.focus.Move(e, w.areaOf(w.focus), rows) }
	return ui.InGroup(env.PaneKeys, []env.Binding{{
		Keys: "tab shift+tab", Hint: "Tab pane", Rank: ui.Spare, Help: "next or previous pane; the key beside its name goes straight to one",
		Act: func(_ *env.Env, by int) { w.cycleFocus(by) },
	}, {
		Keys: "z", Help: "give the pane the whole screen, or undo that",
		Act: func(*env.Env, int) { w.zoomed = !w.zoomed },
	}, {
		Keys: "/", Help: "filter the rows of a pane, a menu or an answer; on the grid, find a node",
		Act: func(*env.Env, int) { w.startFilter() },
	}, {
		Keys: "down up", Help: "next or previous row; on the grid, node",
		Act: move,
	}, {
		Keys: "pgdown pgup", Help: "a page down or up",
		Act: func(e *env.Env, by int) { move(e, by*max(w.areaOf(w.focus).H-3, 1)) },
	}, {
		Keys: "enter", Help: "act on the row: jump to an event or message, explain a claim or variable, break on a line",
		Act: func(e *env.Env, _ int) { w.focus.Enter(e, w.areaOf(w.focus)) },
	}})
}

func (m *model) generalBindings() []env.Binding {
	return ui.InGroup(env.GeneralKeys, []env.Binding{
		{Keys: "s", Hint: "s scenario", Rank: ui.Spare, Help: "switch to another scenario, a lesson or a kept run", Act: func(e *env.Env, _ int) { pickScenario(e, m.options.Kept) }},
		{Keys: ":", Hint: ": command", Rank: ui.Vital, Help: "type a command, or a word for what it does; Tab completes, ↑ recalls", Act: env.Does(openPrompt)},
		{Keys: "ctrl+r", Help: "search the commands that you have typed; again for an earlier one", Act: func(*env.Env, int) { m.prompt.Search() }},
		{Keys: "esc", Help: "stop a search or playing, or close what is open", Act: func(*env.Env, int) { m.escape() }},
		{Keys: copyKey, Help: "copy the pane, or the open worksheet, as text", Act: func(*env.Env, int) { m.copy() }},
		{Keys: "M", Help: "leave the mouse to the terminal, for selecting text; or take it back", Act: func(*env.Env, int) { m.toggleMouse() }},
		{Keys: "?", Hint: "? help", Rank: ui.Vital, Help: "help on the focused pane; typing there finds keys, commands and terms", Act: func(*env.Env, int) { m.showHelp() }},
		{Keys: "q", Hint: "q quit", Rank: ui.Vital, Help: "quit; --resume brings the run back", Act: func(*env.Env, int) { m.quit() }},
		{Keys: "ctrl+c", Help: "stop what is running, playing or being typed, or else quit; a second ends the program, whatever it is doing"},
		{Keys: "ctrl+l", Help: "repaint the screen"},
		{Keys: "ctrl+z", Help: "suspend, if the shell has job control; fg brings the screen back"},
	})
}

func openPrompt(e *env.Env) {
	e.Dialog = nil
	e.Ask("")
}

// activeBindings are the keys that work now. The focused pane's come first, and so may stand in for others.
func (m *model) activeBindings() []env.Binding {
	if m.Dialog != nil && m.Dialog.Hints() != nil {
		return append(m.hintsOnly(m.Dialog.Hints()...), m.passingBindings()...)
	}
	active := m.panes.focus.Keys()
	for _, t := range m.panes.reachable() {
		if t != m.panes.focus {
			active = append(active, slices.DeleteFunc(t.Keys(), func(b env.Binding) bool { return !b.Anywhere })...)
		}
	}
	active = append(active, m.bindings()...)
	typing := m.panes.filter().Typing
	for i, b := range active {
		// In edit mode, the footer has room only for its keys and the general ones.
		if typing || active[0].Group == env.EditingKeys && b.Group != env.EditingKeys && (b.Group != env.GeneralKeys || b.Keys == "s") {
			active[i].Hint = ""
		}
	}
	if typing {
		return append(active, m.hintsOnly("↑↓ move", "Enter keep", "Esc clear")...)
	}
	return active
}

// allBindings are the keys that the help lists, in its order.
func (m *model) allBindings() []env.Binding {
	all := slices.Concat(m.bindings(), new(worksheet).Keys(), new(grid.Pane).EditKeys())
	for _, t := range m.panes.tabs {
		all = append(all, slices.DeleteFunc(t.Keys(), func(b env.Binding) bool { return b.Help == "" || b.Group == env.EditingKeys })...)
	}
	slices.SortStableFunc(all, func(a, b env.Binding) int {
		return slices.Index(env.KeyGroups, a.Group) - slices.Index(env.KeyGroups, b.Group)
	})
	return all
}
