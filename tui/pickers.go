package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// breakpointPicker is the menu of things to stop at. Tab narrows it to the selected node.
type breakpointPicker struct {
	menu
	node     sim.Label
	narrowed bool
}

func pickBreakpoint(e *env) {
	p := &breakpointPicker{node: e.selected()}
	p.title = "Stop when"
	p.remark = fmt.Sprintf("Enter sets it · c sets it and continues · Tab: only node %d", p.node)
	for _, s := range e.view.Run().Suggestions {
		p.options = append(p.options, option{name: s.Name, help: s.Help, choose: p.breakOn(s.Event, s.If)})
	}
	for _, kind := range e.view.EventKinds {
		p.options = append(p.options, option{name: kind.Name, help: kind.Help, choose: p.breakOn(kind, "")})
	}
	e.dialog = p
}

func (p *breakpointPicker) breakOn(kind *sim.EventKind, condition string) func(*env) {
	return func(e *env) {
		line := "break " + kind.Name
		if p.narrowed {
			line += fmt.Sprint(" node ", p.node)
		}
		if condition != "" {
			line += " if " + condition
		}
		e.run(line)
	}
}

func (p *breakpointPicker) press(e *env, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "tab":
		p.narrowed = !p.narrowed
		p.title = "Stop when"
		if p.narrowed {
			p.title += fmt.Sprintf(", at node %d only", p.node)
		}
	case key == "c" && !p.filter.typing:
		p.choose(e, p.cursor)
		e.run("continue")
	default:
		return p.menu.press(e, msg)
	}
	return true
}

// keptOptions offers the latest of the runs that earlier work was done on.
func keptOptions(kept func() []state.Run) (options []option) {
	const most = 20
	if kept == nil {
		return nil
	}
	all := kept()
	all = all[:min(len(all), most)]
	for i, description := range state.Describe(all) {
		options = append(options, option{name: "kept run", help: description, choose: runs(`open "` + all[i].Path + `"`)})
	}
	return options
}

func pickScenario(e *env, kept func() []state.Run) {
	m := &menu{title: "Open a lesson or a scenario", remark: "Enter opens it · / filters · :open takes files and generators too"}
	m.options = append(lessonOptions(), keptOptions(kept)...)
	for _, name := range scenario.BuiltInNames() {
		if name == e.view.Scenario.Source {
			m.cursor = len(m.options)
		}
		if s, err := scenario.Load(name, scenario.Overrides{}); err == nil {
			m.options = append(m.options, option{name: name, help: s.About, choose: runs("open " + name)})
		}
	}
	e.dialog = m
}

// confirmation asks before a file is replaced. No is the default, and y and n answer at once.
type confirmation struct{ menu }

const (
	answerNo = iota
	answerYes
)

func newConfirmation(refusal *command.ConfirmError) *confirmation {
	return &confirmation{menu{
		title:  "Replace " + words.Line(refusal.Path) + "?",
		remark: "Enter chooses · y replaces it",
		options: []option{
			answerNo:  {name: "no", help: "leave it: it " + words.Line(refusal.Reason)},
			answerYes: {name: "yes", help: "replace it", choose: runs(refusal.Retry)},
		},
	}}
}

func (c *confirmation) press(e *env, msg tea.KeyPressMsg) bool {
	switch msg.String() {
	case "y":
		c.choose(e, answerYes)
	case "n":
		c.choose(e, answerNo)
	default:
		return c.menu.press(e, msg)
	}
	return true
}
