package tui

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
)

func TestTheKeyReferenceIsCurrent(t *testing.T) {
	tables := map[string][][]string{}
	for _, b := range builtIn(t, "demo").allBindings() {
		if tables[b.Group] == nil {
			tables[b.Group] = [][]string{{"Keys", "Do"}}
		}
		tables[b.Group] = append(tables[b.Group], []string{"`" + strings.ReplaceAll(b.Names(), " ", "` `") + "`", b.Help})
	}
	golden.Tables(t, "../docs/keys.md", tables)
}

func TestNoKeyDoesTwoThings(t *testing.T) {
	var taken []string
	for _, kind := range panes.Kinds() {
		taken = append(taken, kind.Key)
	}
	taken = slices.Compact(taken) // no run has both Slots and Procedures
	for _, b := range builtIn(t, "demo").allBindings() {
		for _, key := range b.KeyList() {
			if b.Group == env.EditingKeys {
				key = "in edit mode, " + key
			}
			if b.Group == env.SheetKeys && (key == "I" || key == "A") {
				key = "in place of the pane that the worksheet covers, " + key
			}
			if pane, _, own := strings.Cut(b.Help, ": "); own && b.Group == env.PaneKeys && key == "v" {
				key = "in " + pane + ", " + key
			}
			if slices.Contains(taken, key) {
				t.Errorf("%s is bound twice", key)
			}
			taken = append(taken, key)
		}
	}
}

// queued presses keys while no job can start, and returns the commands that they ask for.
func (d *driver) queued(keys string) string {
	var lines []string
	for key := range strings.FieldsSeq(keys) {
		d.press(keyPress(key))
	}
	for len(d.Queue) > 0 {
		lines = append(lines, d.Queue.Take())
	}
	return strings.Join(lines, "; ")
}

func TestEachKeyAsksForItsCommand(t *testing.T) {
	screen := builtIn(t, "election").keys(":goto 729")
	for _, c := range [][2]string{
		{"right", "step"}, {"left", "back"}, {"right right left left left right", "step 2; back 3; step"},
		{"t T", "step transmission; back transmission"}, {"e E", "step event; back event"},
		{"x X", "step execution; back execution"}, {"p P", "step phase; back phase"},
		{"o O", "step procedure; back procedure"}, {"u U", "step epoch; back epoch"},
		{"c C", "continue; rev continue"}, {"end home", "goto end; goto start"}, {"g 7 enter", "goto 7"},
		{"n N", "select next; select previous"}, {"down up", "select next; select previous"},
		{"w W", "follow slot 1; return"}, {"y", "why not"}, {"] [ a", "slot next; slot previous; slot auto"},
		{"backspace", ""}, {"right esc", ""}, {": q enter", "q"},
		{"b tab c", `break leader-elected node 1 if procedure == "tree-cutter"; continue`},
	} {
		if got := screen.queued(c[0]); got != c[1] {
			t.Errorf("%s asks for %q, want %q", c[0], got, c[1])
		}
	}
	if got := screen.keys(":lesson restart").queued("space backspace"); got != "lesson next; lesson previous" {
		t.Errorf("in a lesson, Space and Backspace ask for %q", got)
	}
	if got := builtIn(t, "wave").keys(":goto 1", ":goto 5").queued("p p"); got != "step phase slot 2; step phase" {
		t.Errorf("in a silent round of slot 2, p p asks for %q", got)
	}
}

func TestKeysMoveTheFocus(t *testing.T) {
	screen := builtIn(t, "election")
	for _, c := range [][2]string{
		{"tab", "Listing"}, {"shift+tab", "Grid"}, {"shift+tab", "Sequence"}, {"tab", "Grid"}, {"enter", "Node"},
		{"3", "Proof"}, {"5", "Nodes"}, {"6", "Family"}, {"8", "Inbox"}, {"9", "Events"}, {"0", "Breakpoints"},
		{"4", "Procedures"}, {"$", "Tokens"}, {"m", "Tokens"}, {"1", "Grid"}, {"/", "Nodes"},
	} {
		if got := screen.keys(c[0]).panes.focus.Name; got != c[1] {
			t.Fatalf("%s leads to %s, want %s", c[0], got, c[1])
		}
	}
	screen.keys("esc", "pgdown").shows("Node 10 ").keys("pgup").shows("Node 1 ").keys("m").shows("nothing for the Messages pane")
	if !screen.keys("z").panes.zoomed || screen.keys("esc").panes.zoomed || screen.keys("z", "z").panes.zoomed {
		t.Error("z does not zoom, or Esc or z does not undo it")
	}
}

func TestThePlaySpeedStaysWithinItsEnds(t *testing.T) {
	builtIn(t, "pair").keys(">").shows("8 changes a second").keys(">", ">", ">", ">").shows("30 events a second").
		keys("<", "<", "<", "<", "<", "<").shows("1 change a second")
}

func TestEqualsZoomsLikePlus(t *testing.T) {
	screen := builtIn(t, "pair")
	if fitted, plus := screen.gridText(), screen.keys("+").gridText(); plus == fitted || screen.keys("r", "=").gridText() != plus {
		t.Error("= does not zoom in")
	}
}
