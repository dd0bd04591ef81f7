package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func (m *model) View() tea.View {
	view := tea.NewView(m.frame())
	view.AltScreen, view.MouseMode = true, tea.MouseModeCellMotion
	return view
}

// frame draws the whole screen, never larger than the terminal.
func (m *model) frame() string {
	lines := []string{"round " + words.Int(m.view.Round()), "The terminal is too small.", "q quits."}
	if m.targets = nil; m.width >= smallestWidth && m.height >= smallestHeight {
		lines = m.compose()
	}
	lines = lines[:max(min(len(lines), m.height), 0)]
	for i, line := range lines {
		if m.ascii {
			line = toASCII(line)
		}
		if lines[i] = line; widthOf(line) > m.width {
			lines[i] = ansi.Truncate(line, m.width, "")
		}
	}
	return strings.Join(lines, "\n")
}

func (m *model) compose() []string {
	l := m.layout()
	lines := append(m.header(), make([]string, l.body.h)...)
	if l.tabBar >= 0 {
		lines[l.tabBar] = " " + m.tabs(m.available(), m.front(l.regions[len(l.regions)-1]), 1, l.tabBar, m.width-1)
	}
	for _, p := range l.regions {
		for i, line := range m.drawRegion(p, l.tabBar < 0) {
			lines[p.y+i] += line
		}
	}
	if m.dialog != nil {
		cover, area := m.dialog.draw(m, l.body)
		overlay(lines, cover, area)
	}
	lines = append(append(lines, m.displayLines()...), m.timelineRow(), "", m.footer())
	status := m.statusLines()
	status = status[:min(len(status), m.height/2)]
	copy(lines[len(lines)-1-len(status):], status)
	return lines
}

// tabs lists panes with their keys, as fully as the width allows, and notes where they can be clicked.
func (m *model) tabs(ids []paneID, front paneID, x, y, width int) string {
	var names []string
	for _, name := range []func(paneKind) string{
		func(k paneKind) string { return k.key + " " + k.name + " " },
		func(k paneKind) string { return k.key + " " + k.short },
		func(k paneKind) string { return k.key + k.short },
		func(k paneKind) string { return k.key },
	} {
		names = names[:0]
		for _, id := range ids {
			names = append(names, name(m.kinds[id]))
		}
		if widthOf(strings.TrimSpace(strings.Join(names, " "))) <= width {
			break
		}
	}
	for i, id := range ids {
		m.targets, x = append(m.targets, target{rect{x, y, len(names[i]), 1}, id}), x+len(names[i])+1
		name := strings.TrimSpace(names[i])
		switch tail := names[i][len(name):]; id {
		case m.focus:
			names[i] = m.theme.paint(badge, name) + tail
		case front:
			names[i] = m.theme.paint(strong, name) + tail
		default:
			names[i] = m.theme.paint(muted, name[:1]) + name[1:] + tail
		}
	}
	return strings.TrimSpace(strings.Join(names, " "))
}

func (m *model) drawRegion(p region, withTabs bool) []string {
	id := m.front(p)
	focused := id == m.focus && m.dialog == nil
	var content sheet
	var lines []string
	if id == mapPane {
		content, lines = m.grid(p.inside())
	} else {
		var more string
		content = m.content(id)
		lines, more = m.panes[id].draw(m.theme, content, p.inside(), focused)
		content.remark = strings.TrimSpace(more + " " + content.remark)
	}
	title := m.theme.paint(strong, cmp.Or(content.title, m.kinds[id].name))
	switch {
	case withTabs && len(p.tabs) > 1:
		title, content.remark = m.tabs(p.tabs, id, p.x+2, p.y, p.w-4), strings.Trim(content.title+" · "+content.remark, " ·")
	case withTabs:
		title = m.theme.paint(muted, m.kinds[id].key) + " " + title
	}
	return m.theme.box(title, content.remark, lines, p.rect, focused)
}

func (m *model) displayLines() []string {
	var items []string
	for _, display := range report.Displays(m.view.Displays) {
		items = append(items, " "+m.theme.paint(purpleInk, display.Text))
	}
	return flow(items, m.width, min((m.height-smallestHeight)/6, 4))
}

func (m *model) statusLines() []string {
	job := m.worker.running
	switch {
	case m.prompt.active:
		m.prompt.input.SetWidth(m.width - 3)
		return []string{" " + m.prompt.input.View()}
	case job != nil && job.command != "" && job.ticks > 1:
		round, rounds := m.worker.debugger.Progress()
		return []string{" " + m.theme.paint(changed, fmt.Sprintf("%c working, Esc stops", `|/-\`[job.ticks%4])) +
			fmt.Sprintf(" · at %s of %s · %s", words.Int(round), words.Int(rounds), words.Line(job.command))}
	case m.player.playing && m.status.text == "":
		return []string{" " + m.theme.paint(good, "▶ playing ") + m.player.String() + m.theme.paint(muted, " · < > speed · Space pauses")}
	}
	var lines []string
	for paragraph := range strings.SplitSeq(m.status.text, "\n") {
		lines = append(lines, m.theme.hang(" ", m.status.ink, paragraph, m.width-1)...)
	}
	return lines
}

// footer shows the focused pane's own keys first, and keeps help and quit whatever else must go.
func (m *model) footer() string {
	if m.prompt.active {
		return m.promptHints()
	}
	var own, common []string
	for _, b := range m.keys {
		help := b.Help()
		hint := m.theme.paint(accent, strings.Fields(help.Key)[0]) + " " + m.theme.paint(muted, help.Desc)
		if help.Desc == "step" {
			hint = m.theme.paint(accent, "←") + hint
		}
		if help.Desc != "" && b.pane == m.focus {
			own = append(own, hint)
		} else if help.Desc != "" && b.pane == anyPane {
			common = append(common, hint)
		}
	}
	const kept = 3
	tail := strings.Join(common[len(common)-kept:], "  ")
	return " " + strings.Join(append(flow(slices.Concat(own, common[:len(common)-kept]), m.width-widthOf(tail)-3, 1), tail), "  ")
}
