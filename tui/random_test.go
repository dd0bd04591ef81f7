package tui

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func randomMessage(random *rand.Rand, names []string, width, height int) tea.Msg {
	at := tea.Mouse{X: random.IntN(width + 2), Y: random.IntN(height + 2), Button: tea.MouseLeft}
	switch random.IntN(20) {
	case 0:
		return tea.WindowSizeMsg{Width: 1 + random.IntN(160), Height: 1 + random.IntN(50)}
	case 1:
		return []tea.WindowSizeMsg{{Width: 1, Height: 1}, {Width: 40, Height: 12},
			{Width: 80, Height: 24}, {Width: 104, Height: 32}}[random.IntN(4)]
	case 2, 3:
		return tea.MouseClickMsg(at)
	case 4:
		at.Button = []tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}[random.IntN(2)]
		return []tea.Msg{tea.MouseWheelMsg(at), tea.MouseMotionMsg(at), tea.MouseReleaseMsg(at)}[random.IntN(3)]
	case 5:
		pastes := []string{"crash 2", "move 1 9 9", "display nodes", "display round", "claims", "explain forest",
			"help", "mark m", "世界\x1b[2J\n\t", "invariant i leaders < 2", strings.Repeat("長", 300)}
		return tea.PasteMsg{Content: pastes[random.IntN(len(pastes))]}
	case 6, 7:
		return []tea.Msg{keyPress("enter"), keyPress("enter"), keyPress("esc"), playTick{}}[random.IntN(4)]
	}
	return keyPress(names[random.IntN(len(names))])
}

// finishNotingRerun completes the job in hand, and returns its command's first word if that changed the run.
func (d *driver) finishNotingRerun(ctx context.Context) (verb string) {
	if do := d.pending; do != nil {
		d.pending = func(ctx context.Context) outcome {
			o := do(ctx)
			if o.result.Rerun {
				verb, _, _ = strings.Cut(o.command, " ")
			}
			return o
		}
	}
	d.finishJob(ctx)
	return verb
}

func TestRandomInputNeverPanicsOrOverflows(t *testing.T) {
	t.Chdir(t.TempDir())
	names := strings.Fields("1 2 3 4 5 6 7 8 9 0 m backspace é")
	for _, b := range builtIn(t, "demo").allBindings() {
		names = append(names, b.KeyList()...)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	changes := []string{"set beta 2", "set c 2", "set as-printed none", "flip stale-children", "undo", "diff"}
	inputs := 500
	if testing.Short() {
		inputs = 30
	}
	reran := map[string]bool{}
	for seed, source := range []string{"demo", "gossip", "line:n=1", "stage-drift", "chain:n=40,labels=4000000000"} {
		random := rand.New(rand.NewPCG(uint64(seed), 9))
		s := scenariotest.Load(t, source, "")
		screen := drive(t, s, 120, 40)
		screen.ASCII = seed == 3
		for i := range inputs {
			if i%(2*inputs/5) == inputs/5 && !screen.panes.editing() {
				screen.keys("esc", "esc", "D").Update(keyPress("x"))
				reran[screen.finishNotingRerun(t.Context())] = true
			}
			if random.IntN(30) == 0 {
				screen.Run(changes[random.IntN(len(changes))])
			}
			screen.Update(randomMessage(random, names, screen.width, screen.height))
			// Jobs finish late, or are cancelled, as they would be under a user's hands.
			for screen.worker.quitting = false; random.IntN(4) > 0; {
				ctx := []context.Context{cancelled, t.Context(), t.Context(), t.Context()}[random.IntN(4)]
				verb := screen.finishNotingRerun(ctx)
				reran[verb] = true
				if verb == "undo" && random.IntN(3) == 0 {
					screen.Run("redo")
				}
			}
			// Nothing clips a frame, so each part must keep to its own room.
			lines := strings.Split(screen.frame(), "\n")
			for _, line := range lines {
				if len(lines) > screen.height || ui.Width(line) > screen.width || screen.ASCII && ui.ToASCII(line) != line {
					t.Fatalf("%s, input %d: the frame exceeds %d×%d or ASCII:\n%s", source, i, screen.width, screen.height,
						strings.Join(lines, "\n"))
				}
			}
		}
	}
	for _, verb := range []string{"add", "place", "remove", "set", "flip", "undo", "redo"} {
		if !reran[verb] && !testing.Short() {
			t.Errorf("no %s changed a run", verb)
		}
	}
}
