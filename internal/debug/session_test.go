package debug

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/whatif"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openSession(t *testing.T, source, protocol string) *Session {
	t.Helper()
	loaded, err := scenario.Load(source, scenario.Overrides{Protocol: protocol})
	must(t, err)
	s, err := Open(t.Context(), loaded, Options{Protocols: registry.BuiltIn(), Budget: engine.DefaultBudget}, new(Progress))
	must(t, err)
	return s
}

func crashBranch(t *testing.T, s *Session, parent *Branch, name string, node int32) *Branch {
	t.Helper()
	b, err := s.Branches.New(t.Context(), parent, name, whatif.Intervention{Kind: whatif.Crash, Round: 100, Node: s.Cursor.Label(node)})
	must(t, err)
	s.Branches.Add(b)
	return b
}

func TestACancelledMoveLeavesTheCursorAndTheBranch(t *testing.T) {
	s := openSession(t, "demo", "")
	must(t, s.MoveTo(t.Context(), 50))
	other := crashBranch(t, s, s.Branches.Root(), "other", 1)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	err := s.MoveOn(cancelled, other, other.Run.Schedule.Rounds)
	if !errors.Is(err, context.Canceled) || s.Machine().Round() != 50 || s.Branches.Current != s.Branches.Root() {
		t.Errorf("after %v, the cursor is in round %d of %s", err, s.Machine().Round(), s.Branches.Current.Name)
	}
}

func TestBranchesShareTheMemoryAndOutliveTheirChildren(t *testing.T) {
	s := openSession(t, "demo", "")
	branches := &s.Branches
	parent := crashBranch(t, s, branches.Root(), "parent", 1)
	child := crashBranch(t, s, parent, "child", 2)
	if got := parent.Run.Budget; got != engine.DefaultBudget/3 {
		t.Errorf("one of three branches has %d bytes", got)
	}
	if branches.Remove(parent) == nil || branches.Remove(branches.Current) == nil {
		t.Error("a branch in use was removed")
	}
	must(t, branches.Remove(child))
	must(t, branches.Remove(parent))
	if !slices.Equal(branches.Names(), []string{MainBranch}) || s.Run().Budget != engine.DefaultBudget {
		t.Errorf("%v remain, with %d bytes", branches.Names(), s.Run().Budget)
	}
}

func TestAMarkHasANameThatGotoCanTake(t *testing.T) {
	for name, allowed := range map[string]bool{
		"m1": true, "élection": true,
		"": false, "end": false, "1st": false, "-x": false, "two words": false, "\x1b[2J": false, strings.Repeat("m", 101): false,
	} {
		if err := new(Marks).Add(scenario.Mark{Name: name}); (err == nil) != allowed {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestMovingAMarkLeavesAnEarlierViewAlone(t *testing.T) {
	marks := Marks{{Name: "a", Round: 1}, {Name: "b", Round: 2}}
	shown := marks
	must(t, marks.Add(scenario.Mark{Name: "a", Round: 3}))
	if !slices.Equal(marks, Marks{{Name: "b", Round: 2}, {Name: "a", Round: 3}}) || shown[0] != (scenario.Mark{Name: "a", Round: 1}) {
		t.Errorf("the marks are %v, and the view has %v", marks, shown)
	}
}
