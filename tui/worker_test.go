package tui

import (
	"context"
	"testing"

	tea "charm.land/bubbletea/v2"
)

func TestWorkIsKeptWhenItChangesAndBeforeTheNextCommand(t *testing.T) {
	screen := builtIn(t, "pair")
	var keptAt []int64
	screen.worker.keep = func() error {
		keptAt = append(keptAt, screen.Env.View.Round())
		return nil
	}
	screen.keys("right")
	screen.Run("mark m")
	screen.keys("right", "right")
	if len(keptAt) != 1 || keptAt[0] != 1 {
		t.Errorf("the work was kept in rounds %v, want only in 1", keptAt)
	}
}

func TestStoppingACommandDropsThoseBehindItAndDoesNotQuit(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, stop := range []tea.KeyPressMsg{keyPress("esc"), {Code: 'c', Mod: tea.ModCtrl}} {
		screen := builtIn(t, "election")
		screen.Update(keyPress("c"))
		screen.Update(keyPress("right"))
		screen.Update(stop)
		if !screen.worker.running.cancelled || screen.worker.quitting {
			t.Errorf("%v does not cancel the job, or quits", stop)
		}
		screen.finishJob(cancelled)
		screen.send(nil)
		screen.shows("round 0 ", "stopped; the cursor has not moved")
	}
}

func TestQAndAnIdleCtrlCQuit(t *testing.T) {
	for _, key := range []tea.KeyPressMsg{keyPress("q"), {Code: 'c', Mod: tea.ModCtrl}} {
		screen := builtIn(t, "pair")
		screen.send(key)
		if next := screen.worker.next(&screen.Env, nil); next == nil || next() != tea.Quit() {
			t.Errorf("%v does not quit", key)
		}
	}
}

func TestASecondCtrlCQuitsWhateverIsRunning(t *testing.T) {
	screen, ctrlC := builtIn(t, "election"), tea.KeyPressMsg{Code: 'c', Mod: tea.ModCtrl}
	screen.Update(keyPress("c"))
	screen.press(ctrlC)
	screen.press(ctrlC)
	if len(screen.Requests) != 1 || screen.Requests[0]() != tea.Quit() {
		t.Error("it does not quit")
	}
}

func TestASlowCommandShowsItsProgressAndAStuckOneSaysSo(t *testing.T) {
	screen := builtIn(t, "election")
	screen.Update(keyPress("c"))
	tick := progressTick{screen.worker.running}
	for range 2 * ticksBeforeStuck {
		screen.Update(tick)
	}
	screen.shows("working, Esc stops · continue").Update(keyPress("esc"))
	for range ticksBeforeStuck {
		screen.Update(tick)
	}
	screen.shows("working, Esc stops").Update(tick)
	screen.shows("does not return")
}

func TestPlayingStopsAtTheLastChange(t *testing.T) {
	screen := builtIn(t, "pair").keys("end", "space")
	screen.send(playTick{}, playTick{})
	if screen.player.playing {
		t.Error("it is still playing")
	}
}
