package tui

import (
	"fmt"
	"time"

	tea "charm.land/bubbletea/v2"
)

// speeds go by transmissions and not rounds, since most rounds are silent.
var speeds = []struct {
	perSecond int
	unit      string
}{{2, "transmission"}, {8, "transmission"}, {30, "transmission"}, {4, "execution"}, {15, "execution"}, {8, "event"}, {30, "event"}}

const defaultSpeed = 1

type player struct {
	playing bool
	speed   int
	// waiting is set while a tick is on its way, so that there is never a second.
	waiting bool
	// from is the round at which the last beat began.
	from int64
}

type playTick struct{}

func (p *player) String() string {
	return fmt.Sprintf("%d %ss a second", speeds[p.speed].perSecond, speeds[p.speed].unit)
}

func (m *model) togglePlay() {
	m.player.playing, m.player.from, m.status = !m.player.playing, -1, status{}
}

func (m *model) changeSpeed(by int) {
	m.player.speed = max(min(m.player.speed+by, len(speeds)-1), 0)
	m.status = status{"play speed: " + m.player.String(), plain}
}

func (m *model) schedulePlay() tea.Cmd {
	if !m.player.playing || m.player.waiting {
		return nil
	}
	m.player.waiting = true
	return tea.Tick(time.Second/time.Duration(speeds[m.player.speed].perSecond), func(time.Time) tea.Msg { return playTick{} })
}

func (m *model) beat(playTick) {
	p := &m.player
	if p.waiting = false; !p.playing || m.worker.commanding() {
		return
	}
	if p.from == m.view.Round() {
		p.playing, m.status = false, status{"there is no later " + speeds[p.speed].unit, changed}
		return
	}
	p.from = m.view.Round()
	m.run("advance " + speeds[p.speed].unit)
}
