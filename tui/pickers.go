package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// breakpointPicker is the menu of things to stop at. Tab narrows it to the selected node.
type breakpointPicker struct {
	ui.Menu
	node     sim.Label
	narrowed bool
}

func pickBreakpoint(e *env.Env) {
	p := &breakpointPicker{node: e.Selected()}
	p.Title, p.Aside = "Stop when", true
	for _, s := range e.View.Run().Suggestions {
		p.Options = append(p.Options, ui.Option{Name: s.Name, Help: s.Help, Choose: p.breakOn(s.Event, s.If)})
	}
	for _, kind := range e.View.EventKinds {
		p.Options = append(p.Options, ui.Option{Name: kind.Name, Help: kind.Help, Choose: p.breakOn(kind, "")})
	}
	e.Dialog = p
}

func (p *breakpointPicker) breakOn(kind *sim.EventKind, condition string) func(*ui.Context) {
	return func(e *ui.Context) {
		line := "break " + kind.Name
		if p.narrowed {
			line += fmt.Sprint(" node ", p.node)
		}
		if condition != "" {
			line += " if " + condition
		}
		e.Run(line)
	}
}

func (p *breakpointPicker) Hints() []string {
	if p.Filter.Typing {
		return p.Menu.Hints()
	}
	scope := fmt.Sprint("Tab only node ", p.node)
	if p.narrowed {
		scope = "Tab any node"
	}
	return []string{"Enter set", "c set, go", scope, "/ filter", "Esc close"}
}

func (p *breakpointPicker) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "tab":
		p.narrowed = !p.narrowed
		p.Title = "Stop when"
		if p.narrowed {
			p.Title += fmt.Sprintf(", at node %d only", p.node)
		}
	case key == "c" && !p.Filter.Typing:
		p.Choose(e, p.Cursor)
		e.Run("continue")
	default:
		return p.Menu.Press(e, msg)
	}
	return true
}

// keptOptions offers the latest of the runs that earlier work was done on.
func keptOptions(kept func() []state.Run) (options []ui.Option) {
	const most = 20
	if kept == nil {
		return nil
	}
	all := kept()
	all = all[:min(len(all), most)]
	for i, description := range state.Describe(all) {
		options = append(options, ui.Option{Group: "Your kept work", Name: "kept run", Help: description, Choose: ui.Runs(`open "` + all[i].Path + `"`)})
	}
	return options
}

func pickScenario(e *env.Env, kept func() []state.Run) {
	m := &ui.Menu{Title: "Open a lesson or a scenario", Remark: ":open takes files and generators too"}
	for _, lesson := range lessonOptions() {
		lesson.Group = "The course"
		m.Options = append(m.Options, lesson)
	}
	m.Options = append(m.Options, keptOptions(kept)...)
	for _, group := range scenario.BuiltInGroups() {
		for _, name := range group.Names {
			if name == e.View.Scenario.Source {
				m.Cursor = len(m.Options)
			}
			if s, err := scenario.Load(name, scenario.Overrides{}); err == nil {
				m.Options = append(m.Options, ui.Option{Group: group.Heading, Name: name, Help: s.About, Choose: ui.Runs("open " + name)})
			}
		}
	}
	e.Dialog = m
}

// confirmation asks before a file is replaced. No is the default, and y and n answer at once.
type confirmation struct{ ui.Menu }

const (
	answerNo = iota
	answerYes
)

func newConfirmation(refusal *command.ConfirmError) *confirmation {
	return &confirmation{ui.Menu{
		Title:  "Replace " + words.Line(refusal.Path) + "?",
		Remark: "Enter chooses · y replaces it",
		Options: []ui.Option{
			answerNo:  {Name: "no", Help: "leave it: it " + words.Line(refusal.Reason)},
			answerYes: {Name: "yes", Help: "replace it", Choose: ui.Runs(refusal.Retry)},
		},
	}}
}

func (c *confirmation) Press(e *ui.Context, msg tea.KeyPressMsg) bool {
	switch key := msg.String(); {
	case key == "y" && !c.Filter.Typing:
		c.Choose(e, answerYes)
	case key == "n" && !c.Filter.Typing:
		c.Choose(e, answerNo)
	default:
		return c.Menu.Press(e, msg)
	}
	return true
}
