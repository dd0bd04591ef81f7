package workspace

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// FixedPlaces are the names that every run has for a round, and so no mark may take.
var FixedPlaces = []string{"start", "end", "goal"}

// Items returns a copy of the lists of breakpoints, invariants, displays, tracks and marks.
func (w *Workspace) Items() scenario.Work { return itemsOf(w.items) }

func itemsOf(work scenario.Work) scenario.Work {
	return scenario.Work{
		Breakpoints:    slices.Clone(work.Breakpoints),
		Invariants:     slices.Clone(work.Invariants),
		Displays:       slices.Clone(work.Displays),
		Tracks:         slices.Clone(work.Tracks),
		Marks:          slices.Clone(work.Marks),
		PassViolations: work.PassViolations,
	}
}

// Change alters those lists, and binds them to the run in view.
func (w *Workspace) Change(ctx context.Context, alter func(items *scenario.Work)) error {
	before := w.items
	w.items, w.itemNames = w.Items(), nil
	alter(&w.items)
	bound, err := w.bind(ctx, w.Current)
	if err == nil {
		err = w.Bind(ctx, bound)
	}
	if err != nil {
		w.items = before
	}
	return err
}

// AddBreakpoint adds a break, tbreak or watch command under the next id.
func (w *Workspace) AddBreakpoint(ctx context.Context, command string) (*debug.Breakpoint, error) {
	if _, err := w.options.ParseBreakpoint(w.Session, command); err != nil {
		return nil, err
	}
	added := scenario.Breakpoint{ID: w.lastBreakpoint + 1, Command: command}
	if err := w.add(ctx, scenario.Work{Breakpoints: []scenario.Breakpoint{added}}); err != nil {
		return nil, err
	}
	w.lastBreakpoint++
	return w.Breakpoints[len(w.Breakpoints)-1], nil
}

// WithBreakpoints does something with other breakpoints in the place of the user's, and returns them as they are afterwards.
func (w *Workspace) WithBreakpoints(ctx context.Context, others []scenario.Breakpoint, do func() error) ([]scenario.Breakpoint, error) {
	own, last := w.Items().Breakpoints, w.lastBreakpoint
	if err := w.Change(ctx, func(items *scenario.Work) { items.Breakpoints = slices.Clone(others) }); err != nil {
		return nil, err
	}
	w.lastBreakpoint = lastID(others)
	err := do()
	others, w.lastBreakpoint = w.items.Breakpoints, last
	return others, cmp.Or(err, w.Change(context.WithoutCancel(ctx), func(items *scenario.Work) { items.Breakpoints = own }))
}

func lastID(breakpoints []scenario.Breakpoint) int {
	if len(breakpoints) == 0 {
		return 0
	}
	return breakpoints[len(breakpoints)-1].ID
}

// RunThrough goes to the count'th stop on the way to a round. It returns that stop's hits, or none if it got to the round.
func (w *Workspace) RunThrough(ctx context.Context, limit, count int64) (hits []debug.Hit, err error) {
	cursor, before := w.Cursor, w.Items()
	for range count {
		if hits, err = w.RunUntil(ctx, limit); err == nil {
			err = w.deleteTemporary(ctx, hits)
		}
		if hits == nil || err != nil {
			break
		}
	}
	if err != nil {
		w.Cursor = cursor
		return nil, cmp.Or(w.Change(context.WithoutCancel(ctx), func(items *scenario.Work) { *items = before }), err)
	}
	return hits, nil
}

func (w *Workspace) deleteTemporary(ctx context.Context, hits []debug.Hit) (err error) {
	for _, hit := range hits {
		if b := hit.Breakpoint; b != nil && b.Temporary && err == nil {
			err = w.Change(ctx, func(items *scenario.Work) {
				items.Breakpoints = slices.DeleteFunc(items.Breakpoints, func(other scenario.Breakpoint) bool { return other.ID == b.Saved.ID })
			})
		}
	}
	return err
}

func (w *Workspace) invariantIndex(name string) int {
	return slices.IndexFunc(w.items.Invariants, func(inv scenario.Invariant) bool { return inv.Name == name })
}

// AddInvariant adds a claim of the user's, and judges it from round 0 to the cursor.
func (w *Workspace) AddInvariant(ctx context.Context, inv scenario.Invariant) error {
	if w.namesItem(inv.Name) && w.invariantIndex(inv.Name) >= 0 {
		return fmt.Errorf("there is already a claim named %s; forget %[1]s removes it", inv.Name)
	}
	if _, err := w.invariant(w.Current, inv); err != nil {
		return err
	}
	return w.add(ctx, scenario.Work{Invariants: []scenario.Invariant{inv}})
}

// AddDisplay adds an expression to show after every move.
func (w *Workspace) AddDisplay(ctx context.Context, source string) error {
	e, err := w.Current.base().parsed.display(w.Session, source)
	if err != nil {
		return err
	}
	// A display that is too slow to wait for must not stay. add fails if this was cancelled.
	_, _ = e.Print(ctx, w.Here(e))
	return w.add(ctx, scenario.Work{Displays: []string{source}})
}

// AddTrack adds a number to draw over the whole run. Unless that is left for later, it works out the series first.
func (w *Workspace) AddTrack(ctx context.Context, source string, later bool) error {
	e, err := w.Current.base().parsed.display(w.Session, source)
	if err == nil {
		err = cmp.Or(w.CheckNumber(ctx, e), w.CheckTrack(e))
	}
	if err == nil && !later {
		err = w.CompleteSeries(ctx, e)
	}
	if err != nil {
		return err
	}
	return w.add(ctx, scenario.Work{Tracks: []string{source}})
}

func checkMarkName(name string) error {
	if err := CheckName(name); err != nil {
		return err
	}
	if slices.Contains(FixedPlaces, name) || strings.ContainsAny(name[:1], "-0123456789") {
		return fmt.Errorf("goto would not take %s for a mark; choose another name", words.Quote(name))
	}
	return nil
}

// AddMark names the cursor's round. It replaces a mark of that name on the same scenario, but not one on another.
func (w *Workspace) AddMark(ctx context.Context, name string) error {
	if err := checkMarkName(name); err != nil {
		return err
	}
	mark := scenario.Mark{Name: name, Round: w.Cursor.Round()}
	if run := w.Current.base().Name; run != debug.MainBranch {
		mark.Run = run
	}
	if !w.namesItem(name) {
		return w.add(ctx, scenario.Work{Marks: []scenario.Mark{mark}})
	}
	return w.Change(ctx, func(items *scenario.Work) {
		items.Marks = append(slices.DeleteFunc(items.Marks, func(m scenario.Mark) bool { return m.Name == name && m.Run == mark.Run }), mark)
	})
}

// MarkIndex finds the mark of a name that was made on the scenario in view, or else the latest, or else returns −1.
func (w *Workspace) MarkIndex(name string) int {
	found, here := -1, w.Current.base().Name
	for i, mark := range w.items.Marks {
		if mark.Name == name && (found < 0 || runOf(w.items.Marks[found]) != here) {
			found = i
		}
	}
	return found
}

// Names lists what the user has named: invariants, marks and branches.
func (w *Workspace) Names() (names []string) {
	for _, inv := range w.items.Invariants {
		names = append(names, inv.Name)
	}
	for _, mark := range w.items.Marks {
		names = append(names, mark.Name)
	}
	return append(names, slices.DeleteFunc(w.BranchNames(), func(name string) bool { return name == debug.MainBranch })...)
}

// Forget removes the first thing of that name, and says what it was.
func (w *Workspace) Forget(ctx context.Context, name string) (what string, err error) {
	if i := w.invariantIndex(name); i >= 0 {
		return "invariant", w.Change(ctx, func(items *scenario.Work) { items.Invariants = slices.Delete(items.Invariants, i, i+1) })
	}
	if i := w.MarkIndex(name); i >= 0 {
		return "mark", w.Change(ctx, func(items *scenario.Work) { items.Marks = slices.Delete(items.Marks, i, i+1) })
	}
	if b := w.named(name); b != nil && name != debug.MainBranch {
		return "branch", w.forgetBranch(b)
	}
	return "", words.Unknown("invariant, mark or branch", name, w.Names())
}
