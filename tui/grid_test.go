package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
)

// gridText is the grid pane alone, without its frame.
func (d *driver) gridText() string {
	d.frame()
	return ansi.Strip(strings.Join(d.panes.tabs[0].Draw(&d.Env, d.panes.areaOf(d.panes.tabs[0]), d.panes.focus == d.panes.tabs[0]).Lines, "\n"))
}

func (d *driver) gridShows(texts ...string) *driver {
	d.t.Helper()
	for _, text := range texts {
		if grid := d.gridText(); !strings.Contains(grid, text) {
			d.t.Fatalf("the grid lacks %q:\n%s", text, grid)
		}
	}
	return d
}

func TestAStopOnACrowdedMapLabelsItsNode(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 40}} {
		screen := driveUnexplored(t, scenariotest.Load(t, "uniform:n=300,degree=10,seed=3", "tree-cutter"), size[0], size[1])
		screen.keys("b", "enter", "c").gridShows(fmt.Sprintf("★%d", screen.Selected()), "┼╌╌").shows("r shows all")
		screen.keys("r").gridShows(fmt.Sprintf("★%d", screen.Selected()), "⠪ follower")
	}
}

func TestTheLegendIsOneRowUntilTheGridIsZoomed(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "line:n=8", "backbone"), 80, 24).keys("end", "n", "n")
	screen.shows("★ leader  ■ connector  ● follower …").
		keys("1", "z").shows("selected node", "tree edge", "backbone link", "route", "range of node 3")
}

func TestTheEndOfWakeupShowsTheWakeTreeAndWLeadsToItsRoot(t *testing.T) {
	builtIn(t, "demo").keys("end").shows("wake tree", "▲9").
		keys(":select 38", "w").shows("38 woke on hearing", "Node 59", "wake tree").
		keys("w").shows("59 woke on hearing", "Node 58").
		keys("w").shows("58 woke on hearing", "Node 9", "9 is the root").
		keys("w").shows("Node 9", "9 is the root").
		keys("W", "W", "W").shows("Node 38", "wake tree")
}

func TestOneKeyGoesRoundTheLines(t *testing.T) {
	screen := builtIn(t, "demo").keys("b", "enter", "c")
	screen.keys("L").gridShows("root").
		keys("L").gridShows("trail of token 26", "latest hop").
		keys("L", "1", "z").gridShows("tree edge")
}

func TestACrowdedWakeTreeLabelsItsRoot(t *testing.T) {
	driveUnexplored(t, scenariotest.Load(t, "uniform:n=1000,degree=10,seed=3", "wakeup"), 120, 40).
		keys(":select 200", ":show wake-tree").gridShows("▲1", "▲ root")
}

func TestATokenFollowsItsNodeWhenTheLabelStandsToTheLeft(t *testing.T) {
	tokenBeforeNode := regexp.MustCompile(`(^|[^\d★●○²³])\d+◆\d* ?[(▸]?[★●○]`)
	split := regexp.MustCompile(`\d[(▸]?[★●○]\)?◆`)
	screen, seen := drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys(":lesson restart"), false
	for range screen.Env.View.Lesson.Steps {
		frame := ansi.Strip(screen.keys("space").frame())
		seen = seen || split.MatchString(frame)
		if bad := tokenBeforeNode.FindString(frame); bad != "" {
			t.Fatalf("%q reads as if the token came first:\n%s", bad, frame)
		}
	}
	if !seen {
		t.Error("no label stood to the left of a token's holder")
	}
}

func TestColumnNumbersLeaveTheTopRowOnlyToKeepClearOfNodes(t *testing.T) {
	numbered := regexp.MustCompile(`^│[^★│]*1[^★│]+2[^★│]+3[^★│]*│`)
	for name, onTop := range map[string]bool{"election": true, "four-trees": false, "weak-family": false} {
		screen := driveUnexplored(t, scenariotest.Load(t, name, ""), 80, 24)
		frame := ansi.Strip(screen.frame())
		_, title := screen.find("1 Grid")
		if row := slices.IndexFunc(strings.Split(frame, "\n"), numbered.MatchString); row < 0 || (row == title+1) != onTop {
			t.Errorf("the numbers are in row %d of\n%s", row, frame)
		}
	}
}

func TestAWorksheetCropsNoSideOfTheMapWhileTheOtherHasRoom(t *testing.T) {
	screen := driveUnexplored(t, scenariotest.Load(t, "backbone", ""), 80, 24).keys(":lesson restart")
	screen.keys(slices.Repeat([]string{"space"}, 6)...).shows("explain backbone-degree", "r shows all").gridShows("★5", "●22", "■20")
}
