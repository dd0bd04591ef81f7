package tui

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/ui"
)

func TestAScrolledTableKeepsItsColumnNames(t *testing.T) {
	drive(t, scenariotest.Load(t, "election", ""), 80, 24).
		keys(":goto 729", ":history 12").shows("12 loses", "more above", "round  line ", "change and cause")
}

func TestAWideTableKeepsEveryWordAtAnyWidth(t *testing.T) {
	wide := table.New("box", "what changed", "allowed by", "after")
	wide.Add(table.Text("(1,1)"), table.Text("9 wins in round 729 and 12 follows it"), table.Text("Lemma 8: no leader there, one winner"), table.Node(9))
	for width := 20; width < 100; width++ {
		var p page
		p.setText(report.Of(wide))
		p.wrap(width)
		var shown []string
		for _, row := range p.rows {
			shown = append(shown, strings.Fields(strings.ReplaceAll(row.text, ":", ""))...)
		}
		want := strings.Fields(strings.ReplaceAll(wide.String(), ":", ""))
		slices.Sort(want)
		if slices.Sort(shown); p.widest > width || !slices.Equal(shown, want) {
			t.Errorf("in %d columns the table takes %d, and has the words %q", width, p.widest, shown)
		}
	}
}

func TestSlashFiltersAReadersTable(t *testing.T) {
	builtIn(t, "election").keys(":goto 800", ":inbox 12", "/", "7", "2", "9").shows("/729_ · 1 of ", "I claim leadership").
		keys("enter", "esc").shows("inbox 12", "Esc close").
		keys("/", "7", "2", "9", "enter", "enter").shows("round 729 ")
}

func TestAClickOnANodesCellSelectsThatNode(t *testing.T) {
	builtIn(t, "election").keys(":goto 800", ":inbox 12").clickOn("9     I claim leadership").shows("round 729", "Node 9")
	builtIn(t, "election").keys(":goto 800", ":inbox 12").clickOn("729    9").shows("round 729", "Node 12")
}

func TestAReaderLeavesNoPaneHalfCovered(t *testing.T) {
	for _, size := range []ui.Rect{{W: 60, H: 30}, {W: 80, H: 24}, {W: 120, H: 40}, {W: 200, H: 55}} {
		screen := drive(t, scenariotest.Load(t, "hidden", ""), size.W, size.H).keys("right", ":why heard 1 2")
		for range 2 {
			frame := screen.frame()
			if tops, bottoms := strings.Count(frame, "╭"), strings.Count(frame, "╰"); tops != bottoms {
				t.Errorf("%d frames begin, and %d end:\n%s", tops, bottoms, frame)
			}
			screen.keys("z")
		}
	}
}
