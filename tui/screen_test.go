package tui

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

// driver runs the model without a terminal or timers, and waits for idle and not for time.
type driver struct {
	*model
	t          testing.TB
	pending    func(context.Context) outcome
	unexplored bool
}

func drive(t testing.TB, s *scenario.Scenario, width, height int) *driver {
	t.Helper()
	screen := newDriver(t, s)
	screen.send(tea.WindowSizeMsg{Width: width, Height: height})
	return screen
}

// driveUnexplored spares a test the exploring ahead, which on a large network costs more than all the rest.
func driveUnexplored(t testing.TB, s *scenario.Scenario, width, height int) *driver {
	t.Helper()
	screen := newDriver(t, s)
	screen.unexplored = true
	screen.send(tea.WindowSizeMsg{Width: width, Height: height})
	return screen
}

func newDriver(t testing.TB, s *scenario.Scenario) *driver {
	t.Helper()
	return driverOf(t, scenariotest.Open(t, s))
}

func driverOf(t testing.TB, in *command.Interpreter) *driver {
	t.Helper()
	screen := &driver{model: newModel(in, cli.ScreenOptions{Keep: func() error { return nil }}), t: t}
	screen.worker.patience = time.Hour
	screen.worker.launch = func(_ context.Context, do func(context.Context) outcome) tea.Cmd {
		screen.pending = do
		return nil
	}
	return screen
}

// finishJob completes the job in hand, if there is one.
func (d *driver) finishJob(ctx context.Context) bool {
	do := d.pending
	d.pending = nil
	if do != nil {
		d.Update(do(ctx))
	}
	return do != nil
}

func (d *driver) send(messages ...tea.Msg) {
	for _, message := range messages {
		if d.unexplored {
			d.worker.explored, d.worker.reviewed = true, true
		}
		for d.Update(message); d.finishJob(d.t.Context()); {
			d.frame()
		}
	}
}

var specialKeys = map[string]rune{
	"right": tea.KeyRight, "left": tea.KeyLeft, "up": tea.KeyUp, "down": tea.KeyDown,
	"enter": tea.KeyEnter, "esc": tea.KeyEscape,
	"tab": tea.KeyTab, "space": tea.KeySpace, "home": tea.KeyHome, "end": tea.KeyEnd,
	"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "backspace": tea.KeyBackspace,
}

func keyPress(name string) tea.KeyPressMsg {
	key, shifted := strings.CutPrefix(name, "shift+")
	code, special := specialKeys[key]
	if special && shifted {
		return tea.KeyPressMsg{Code: code, Mod: tea.ModShift}
	}
	if special {
		return tea.KeyPressMsg{Code: code}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}

// keys presses keys. One that starts with a colon and goes on is a command to type.
func (d *driver) keys(names ...string) *driver {
	for _, name := range names {
		if len(name) > 1 && name[0] == ':' {
			d.send(tea.PasteMsg{Content: name}, keyPress("enter"))
		} else {
			d.send(keyPress(name))
		}
	}
	return d
}

func (d *driver) shows(texts ...string) *driver {
	d.t.Helper()
	screen := ansi.Strip(d.frame())
	for _, text := range texts {
		if !strings.Contains(screen, text) && !strings.Contains(d.readersProse(), text) {
			d.t.Fatalf("the screen lacks %q:\n%s", text, screen)
		}
	}
	return d
}

// readersProse is the text in sight in an open reader, as one line.
func (d *driver) readersProse() string {
	open, ok := d.Dialog.(*reader)
	if !ok {
		return ""
	}
	return strings.Join(strings.Fields(ansi.Strip(strings.Join(open.lines(d.Theme, open.area.W), " "))), " ")
}

// find gives the cell at which a text first appears below the header.
func (d *driver) find(text string) (x, y int) {
	d.t.Helper()
	for y, line := range strings.Split(ansi.Strip(d.frame()), "\n") {
		if before, _, found := strings.Cut(line, text); found && y >= headerRows {
			return ui.Width(before), y
		}
	}
	d.t.Fatalf("the screen lacks %q:\n%s", text, ansi.Strip(d.frame()))
	return 0, 0
}

func (d *driver) clickOn(text string) *driver {
	d.t.Helper()
	x, y := d.find(text)
	d.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft}, tea.MouseReleaseMsg{})
	return d
}

func builtIn(t *testing.T, name string) *driver {
	t.Helper()
	return drive(t, scenariotest.Load(t, name, ""), 120, 40)
}

func TestTheWalkInTheREADME(t *testing.T) {
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		drive(t, scenariotest.Load(t, "election", ""), size.W, size.H).
			keys("right").shows("round 1 ", `1 tells 8, 10 and 11 "I am 1".`).
			keys("b", "enter", "c").shows("round 729 ", "9 wins an election").
			keys("H").shows("Lemma 7", "follows 9", "Not yet a verdict").
			keys("p").shows("round 756 ", "Holds in round 756").
			keys(":explain Inv1 step").shows("9 wins", "Lemma 8").
			keys(".").shows("round 816 ").
			keys(",", "esc", "3").shows("round 756 ", "Theorem 4", "Lemma 8").
			keys(":select 12", "y").shows("why not 12 leader", "Its R was position 12")
	}
}

func TestAChartAndAnAnswerLeadBackToTheElection(t *testing.T) {
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		drive(t, scenariotest.Load(t, "election", ""), size.W, size.H).
			keys("b", "enter", "c", "i", "I").shows("election in Tree-Cutter", `12: "heard node 9 at position 9"`, `9: "I claim leadership"`).
			keys("n", "n", "n", "y").shows("why not 12 leader", "Its R was position 12, and it heard 9 claim").
			keys("up", "enter").shows("round 696 ", "12 becomes a potential leader")
	}
}

func TestANewcomerReachesAnElectionAndFollowsItsCause(t *testing.T) {
	builtIn(t, "demo").shows("round 0 ", "open", "four-trees").
		keys("left").shows("there is no earlier round").
		keys("b", "enter", "c").shows("round 10,800,248 ", "45 wins an election", "neutral → leader",
		"▶  9–13  in round R", "Inbox of 45", "token of 26 for 45", "from 39").
		keys("left").shows("round 10,800,247 ", "○45").
		keys("w").shows("45 acted on \"token of 26 for 45\" from 39", "Node 39").
		keys("w").shows("39 acted on", "Node 26").
		keys("W", "W").shows("round 10,800,247 ", "Node 45")
}

func TestPanesActOnTheirRows(t *testing.T) {
	builtIn(t, "stale-children").shows("as printed").
		keys("c").shows("stars is violated", "★3!", "●6!").
		keys("3", "enter").shows("explain stars", "2,156: T(3) holds 6", "★3!").
		keys("X").shows("Not yet a verdict: next judged in round 2,156").
		keys("esc", "9", "up", "enter").shows("round 283 ", "Node 3").
		keys(":goto 204", "2", "A").shows("Algorithm 4: Tree-Cutter").
		keys("enter", "0").shows("break paper 4:6").
		keys("enter").shows("○ 1").
		keys("d").shows("There are no breakpoints").
		keys("5", "S", "R").shows("▼role")
}

func TestChoosingASlotOrAMessageChangesTheGrid(t *testing.T) {
	builtIn(t, "wave").keys(":break woke node 4", "c", "4").shows("Grid · slot 1", "(★3)◆", "asleep → waiting").
		keys("down", "down").shows("slot 3 pinned", "★1◆", "◦3")
	builtIn(t, "gossip").keys(":goto goal", "m", "down", "enter").shows("message of 9", "✓16").
		keys("home").shows("∙16", "✓9")
}

func TestZoomedSlotsSayWhatEachIsDoing(t *testing.T) {
	builtIn(t, "wave").keys(":goto 4755", "4", "z").
		shows("1/976", "its last round", "440,640", "nodes in each epoch", "transfer  waiting")
}

func TestALongListShowsOnlyWhatItGained(t *testing.T) {
	drive(t, scenariotest.Load(t, "line:n=12", "multi-broadcast"), 120, 40).
		keys(":break informed if node(event.node).messages == 9", "c").shows("8 → 9", "added ")
}

func TestLabelsOnTheGridNeverRunTogether(t *testing.T) {
	// No label here, and no other number of round 0's grid, has more than three digits.
	for seed := range 20 {
		source := fmt.Sprint("uniform:n=54,degree=10,labels=216,seed=", seed)
		screen := driveUnexplored(t, scenariotest.Load(t, source, "tree-grower"), 120, 40)
		for _, line := range strings.Split(ansi.Strip(screen.frame()), "\n")[headerRows:] {
			left, _, _ := strings.Cut(strings.TrimPrefix(line, "│"), "│")
			if regexp.MustCompile(`\d{4}`).MatchString(left) {
				t.Errorf("seed %d: %s", seed, left)
			}
		}
	}
}

func TestANarrowHeaderKeepsItsLastNumber(t *testing.T) {
	scenariotest.Slow(t)
	driveUnexplored(t, scenariotest.Load(t, "uniform:n=1000,degree=10,seed=3,labels=4000", "wakeup"), 80, 24).
		keys(":goto 390823635").shows("pos 15/255")
}

func TestTheMouseSelectsAndThePromptCompletes(t *testing.T) {
	builtIn(t, "demo").clickOn("∙38").shows("Node 38").clickOn("6 Family").shows("kautz-singleton").
		keys(":", "b", "r", "e", "tab").shows(":break").
		keys("esc", ":print 6 * 7").shows("42").
		keys(":", "up").shows(":print 6 * 7").
		keys("esc", ":open nowhere.csv").shows("no such file", "Node 38").
		keys(":break woke", "s", "down", "enter").shows("pair", "Two nodes").
		keys("s", "up", "enter", "0").shows("break woke")
}

func TestPlayingStopsAtABreakpoint(t *testing.T) {
	screen := builtIn(t, "pair").keys(":break became-child", "space")
	for range 20 {
		screen.send(playTick{})
	}
	screen.shows("round 8 ", "2 becomes a child of 1")
	if screen.player.playing {
		t.Error("it is still playing")
	}
}

func TestHoldingAKeyLosesNoStep(t *testing.T) {
	screen := builtIn(t, "demo")
	for i := range 1000 {
		screen.Update(keyPress([]string{"right", "right", "right", "left"}[i/7%4]))
		if i%50 == 0 {
			screen.finishJob(t.Context())
		}
	}
	screen.send(nil)
	screen.shows("round 510 ")
}

func TestUsersTextCannotControlTheTerminal(t *testing.T) {
	const hostile = "\x1b]0;title\a\x1b[2J\u202e\u009b"
	s := scenariotest.Load(t, "pair", "")
	s.Name, s.About, s.Nodes[0].Name = hostile, hostile, hostile
	screen := drive(t, s, 160, 50)
	for _, key := range []string{"5", ":node", ":display node(1).name", ":mark " + hostile, ":state"} {
		frame := screen.keys(key).frame()
		if strings.ContainsAny(frame, "\a\u202e\u009b") || strings.Contains(frame, "\x1b[2J") {
			t.Fatalf("after %q the frame has a control sequence", key)
		}
	}
}

func TestAWorksheetTurnsToOtherCasesAndJumps(t *testing.T) {
	builtIn(t, "stars").keys("end", ":explain Lemma 9 closest").shows("the closest case", "1.52", "in the worksheet").
		keys("left").shows("the closest case").
		keys("enter").shows("round 600 of", " here").
		keys(".").shows("of token-reach: ").keys(",").shows("round 600 of")
}

func TestAViolationShowsItsOffenceAndLeadsToItsOrigin(t *testing.T) {
	builtIn(t, "stale-children").keys("c").shows("offending edge", "Algorithm 4: Tree-Cutter", "w goes to").
		keys("w").shows("round 363 ", "Node 3", "▶   12…", "¶12,20–21", `3 receives "I follow 4" from 6`).
		keys("W").shows("round 2,156 ")
}

func TestALessonGoesOnWithOneKey(t *testing.T) {
	scenariotest.Slow(t)
	for _, name := range scenario.LessonNames() {
		screen := drive(t, scenariotest.Load(t, "demo", ""), 80, 24).keys("s")
		screen.Dialog.(*ui.Menu).Cursor = slices.Index(scenario.LessonNames(), name)
		screen.keys("enter")
		steps := scenariotest.Load(t, name, "").Lesson.Steps
		for i, step := range steps {
			ending := strings.Fields(step.Caption)
			screen.shows(fmt.Sprintf(" %d/%d ", i+1, len(steps)), ending[len(ending)-1], "Space next").keys("space")
		}
		if _, next := scenariotest.Load(t, name, "").InCourse(); next.Number > 0 {
			screen.shows(fmt.Sprintf("Lesson %d of", next.Number), "step 1/", next.Title)
		} else {
			screen.shows("the lesson is over")
		}
	}
}

func TestPlayingTheDemoSoonWakesANode(t *testing.T) {
	screen := builtIn(t, "demo").keys("space")
	for range 15 * speeds[defaultSpeed].perSecond {
		screen.send(playTick{})
	}
	if screen.Env.View.Awake() == 1 {
		t.Errorf("after 15 seconds' ticks it is only at round %d", screen.Env.View.Round())
	}
}

func TestEveryStepIsNarrated(t *testing.T) {
	drive(t, scenariotest.Load(t, "pair", ""), 80, 24).keys("right", "right", "right").
		shows(`1 tells 2 "I heard node 2". 2 learns`, "Algorithm 2, line 10").
		keys("end", "n", "y").shows("it became a child of 1")
}

func TestSilenceKeepsItsHintWhereASentenceDoesNotFit(t *testing.T) {
	drive(t, scenariotest.Load(t, "stale-children", ""), 60, 24).keys(":goto 204").shows("Silence: nobody", "(t: next")
}

func TestAStopLeavesTheTimelineInSight(t *testing.T) {
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		drive(t, scenariotest.Load(t, "election", ""), size.W, size.H).
			keys("b", "enter", "c").shows("breakpoint 1", "9 has heard no claim", "┃", "claims ✓11")
		drive(t, scenariotest.Load(t, "stale-children", ""), size.W, size.H).
			keys("c").shows("w goes to", "Tree-Cutter ends", "┃", "claims ✓14 ✗1", "silent round")
	}
}

func TestSlashFiltersRowsAndMenus(t *testing.T) {
	screen := builtIn(t, "election").keys("end", "/", "l", "e", "a", "d", "enter").shows("/lead · 4 of 12").
		keys("down", "down", "down").shows("Node 9").
		keys("esc", "/", "1", "enter").shows("/1 · 1 of 12").
		keys("9", "/", "w", "i", "n", "s", "enter", "enter").shows("round 729 ").
		keys("8", "/", "q", "q").shows("No row matches").
		keys("esc", "b", "/", "c", "o", "l", "l", "enter").shows("break collision").
		keys("s", "/", "g", "o", "s", "s", "enter").shows("multi-broadcast")
	if screen.worker.quitting {
		t.Error("a letter of the filter was taken for a key")
	}
}

func TestNoNodeIsShownAsNoneAndNotAsZero(t *testing.T) {
	builtIn(t, "election").keys(":goto 729").shows("8 → none")
	builtIn(t, "deaf-leader").keys("c").shows("none → 2")
}
