package tui

import (
	"fmt"
	"time"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// speeds go by changes and events, so that playing passes over silence, repeats and messages that nobody acts on.
var speeds = []struct {
	perSecond int
	unit      string
}{{1, "change"}, {2, "change"}, {8, "change"}, {30, "change"}, {8, "event"}, {30, "event"}}

const defaultSpeed = 1

type player struct {
	playing bool
	speed   int
	// waiting is set while a tick is on its way, so that there is never a second.
	waiting bool
	// from is the round at which the last step began.
	from int64
}

type playTick struct{}

func (p *player) String() string {
	return fmt.Sprintf("%s a second", words.Count(speeds[p.speed].perSecond, speeds[p.speed].unit))
}

// badge is empty unless it is playing.
func (p *player) badge(t *ui.Theme) string {
	if !p.playing {
		return ""
	}
	return t.Paint(ui.Accent, "▶ ") + t.Paint(ui.Muted, p.String()+" < >")
}

func (p *player) toggle(e *env.Env) {
	p.playing = !p.playing
	p.from = -1
	e.Status = ui.Status{}
}

func (p *player) changeSpeed(e *env.Env, by int) {
	p.speed = max(min(p.speed+by, len(speeds)-1), 0)
	e.Say(ui.Plain, "play speed: "+p.String())
}

func (p *player) schedule() tea.Cmd {
	if !p.playing || p.waiting {
		return nil
	}
	p.waiting = true
	return tea.Tick(time.Second/time.Duration(speeds[p.speed].perSecond), func(time.Time) tea.Msg { return playTick{} })
}

// tick takes the next step, unless the last is still being worked on.
func (p *player) tick(e *env.Env, busy bool) {
	p.waiting = false
	if !p.playing || busy {
		return
	}
	if p.from == e.View.Round() {
		p.playing = false
		e.Say(ui.Caution, "there is no later "+speeds[p.speed].unit)
		return
	}
	p.from = e.View.Round()
	e.Run("advance " + speeds[p.speed].unit)
}
