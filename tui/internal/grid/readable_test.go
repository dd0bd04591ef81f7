package grid

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// after runs commands, and gives what a pane then draws from.
func after(t *testing.T, debugger *command.Interpreter, lines ...string) *env.Env {
	t.Helper()
	for _, line := range lines {
		if _, err := debugger.Exec(t.Context(), line); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
	return &env.Env{View: debugger.View(t.Context()), Context: ui.Context{Theme: ui.NewTheme(ui.Dark, false)}}
}

func TestEveryBuiltInMapKeepsItsLeadersAndItsLabelsByTheirNodes(t *testing.T) {
	scenariotest.Slow(t)
	areas := []ui.Rect{{W: 38, H: 8}, {W: 38, H: 15}, {W: 78, H: 9}, {W: 56, H: 22}, {W: 100, H: 36}}
	var leaders, labels int
	for _, name := range scenario.BuiltInNames() {
		debugger := scenariotest.Open(t, scenariotest.Load(t, name, ""))
		for _, move := range []string{"goto 1", "next procedure", "next transmission", "next event", "select next", "goto end"} {
			e := after(t, debugger, move)
			for _, area := range areas {
				p := new(Pane)
				picture := p.Draw(e, area, true)
				g := p.painted(e, nil)
				where := fmt.Sprintf("%s in round %d:\n%s", name, e.View.Round(), ansi.Strip(strings.Join(picture.Lines, "\n")))
				if len(picture.Lines) != area.H || g.H != area.H-1 {
					t.Fatalf("the legend is not one row in %s", where)
				}
				if bareOwnerPattern.MatchString(where) {
					t.Fatalf("a token's owner stands where a label would in %s", where)
				}
				// A crowded map has dots, and glyphs only for the round's actors. It has a test of its own.
				if !g.crowded {
					leaders += checkLeaders(t, g, where)
					labels += checkLabels(t, g, where)
				}
			}
		}
	}
	if leaders == 0 || labels == 0 {
		t.Errorf("only %d leaders and %d labels were checked", leaders, labels)
	}
}

func checkLeaders(t *testing.T, g *painter, where string) (checked int) {
	t.Helper()
	lines := g.Lines(g.Theme)
	for node, at := range g.places {
		if g.scene.Role(int32(node)).Glyph != protocol.Star || !g.Covers(at.X, at.Y) {
			continue
		}
		checked++
		if glyph := []rune(ansi.Strip(lines[at.Y]))[at.X]; glyph != '★' {
			t.Fatalf("%c covers leader %d in %s", glyph, g.Label(int32(node)), where)
		}
	}
	return checked
}

var (
	wordPattern  = regexp.MustCompile(`[\d★●○■▲◦∙✕◆▸✗()!*²³⁴⁵⁶⁷⁸⁹⁺]+`)
	glyphPattern = regexp.MustCompile(`[★●○■▲◦∙✕]`)
	// bareOwnerPattern is a token's owner with no label before it.
	bareOwnerPattern = regexp.MustCompile(`[★●○■▲◦∙✕][²³⁴⁵⁶⁷⁸⁹⁺)]*◆\d`)
	// A word's first number is a label, unless it is a token's owner.
	labelPattern = regexp.MustCompile(`(?:^|[^◆\d])(\d+)`)
)

// checkLabels reads the map as a user does: a label is that of the glyph at its side, or else of the only one above or below it.
func checkLabels(t *testing.T, g *painter, where string) (checked int) {
	t.Helper()
	shown := map[image.Point]int32{}
	for _, here := range g.occupied {
		shown[image.Pt(here.x, here.y)] = here.node
	}
	for y, painted := range g.Lines(g.Theme) {
		line := ansi.Strip(painted)
		for _, word := range wordPattern.FindAllStringIndex(line, -1) {
			for _, match := range labelPattern.FindAllStringSubmatchIndex(line[word[0]:word[1]], -1) {
				label := line[word[0]+match[2] : word[0]+match[3]]
				x := ui.Width(line[:word[0]+match[2]])
				if g.ownerOf(x, y) == nobody {
					continue // a box's number
				}
				rest := line[word[0]+match[3]:]
				marks := ui.Width(rest) - ui.Width(strings.TrimLeft(rest, "!*▸✗("))
				var near []string
				for at, node := range shown {
					beside := at.Y == y && (at.X == x-1 || at.X == x+len(label)+marks)
					alone := !glyphPattern.MatchString(line[word[0]:word[1]])
					if beside || alone && (at.Y == y-1 || at.Y == y+1) && at.X >= x && at.X < ui.Width(line[:word[1]]) {
						near = append(near, strconv.Itoa(int(g.Label(node))))
					}
				}
				if checked++; len(near) != 1 || near[0] != label {
					t.Fatalf("label %s reads as that of %v in %s", label, near, where)
				}
			}
		}
	}
	return checked
}

func TestACrowdedMapShowsDensityTheFrontLeadersAndTheBackbone(t *testing.T) {
	scenariotest.Slow(t)
	for _, c := range []struct {
		protocol string
		moves    []string
		shows    []string
	}{
		{"wakeup", []string{"break if awake >= 250", "continue"}, []string{"▲ front", "⠪ awake", "⠪ asleep"}},
		{"wakeup", []string{"goto end"}, []string{"main wakings", "▲ root"}},
		{"backbone", []string{"goto end"}, []string{"leader", "⠪ connector", "⠪ follower"}},
	} {
		debugger := scenariotest.Open(t, scenariotest.Load(t, "uniform:n=500,seed=1", c.protocol))
		e, p := after(t, debugger, c.moves...), new(Pane)
		p.Draw(e, ui.Rect{W: 60, H: 14}, true)
		p.camera.fit()
		picture := ansi.Strip(strings.Join(p.Draw(e, p.area, true).Lines, "\n"))
		for _, entry := range c.shows {
			if !strings.Contains(picture, entry) {
				t.Errorf("%s after %v lacks %q:\n%s", c.protocol, c.moves, entry, picture)
			}
		}
	}
}

func TestALongStatusDoesNotMoveTheMap(t *testing.T) {
	e, p := after(t, scenariotest.Open(t, scenariotest.Load(t, "backbone", ""))), new(Pane)
	before := p.Draw(e, ui.Rect{W: 40, H: 14}, true).Lines
	e.Say(ui.Plain, "a long status")
	if during := p.Draw(e, ui.Rect{W: 40, H: 12}, true).Lines; !slices.Equal(during[:12], before[:12]) {
		t.Errorf("the map went from\n%s\nto\n%s", strings.Join(before, "\n"), strings.Join(during, "\n"))
	}
}

func TestNoDeliveryHidesAnOffendingEdge(t *testing.T) {
	e := after(t, scenariotest.Open(t, scenariotest.Load(t, "deaf-leader", "")), "continue")
	e.Theme = ui.NewTheme(ui.Dark, true)
	if _, picture := whole(e, ui.Rect{W: 50, H: 18}); !strings.Contains(picture, "▸") || strings.ContainsAny(picture, "→←") {
		t.Errorf("2 should hear 3 along an offending edge:\n%s", picture)
	}
}
