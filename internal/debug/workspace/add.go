package workspace

import (
	"context"
	"slices"

	"sinrdbg/internal/scenario"
)

// add is Change for appending to the lists. It binds only what is new, so that a long list takes no longer to add to.
func (w *Workspace) add(ctx context.Context, more scenario.Work) error {
	before, items := w.items, &w.items
	if len(items.Breakpoints)+len(more.Breakpoints) > cap(items.Breakpoints) {
		// The bound breakpoints point into the list, so they are bound again when it moves.
		err := w.Change(ctx, func(items *scenario.Work) {
			items.Breakpoints = slices.Grow(items.Breakpoints, len(items.Breakpoints)+len(more.Breakpoints))
		})
		if before = w.items; err != nil {
			return err
		}
	}
	items.Breakpoints = append(items.Breakpoints, more.Breakpoints...)
	items.Invariants = append(items.Invariants, more.Invariants...)
	items.Displays = append(items.Displays, more.Displays...)
	items.Tracks = append(items.Tracks, more.Tracks...)
	items.Marks = append(items.Marks, more.Marks...)
	bound, err := w.bindRest(ctx, w.Current, w.Bound)
	if err == nil {
		err = w.Extend(ctx, bound)
	}
	if err != nil {
		w.items = before
	} else if w.itemNames != nil {
		w.noteNames(more)
	}
	return err
}

// namesItem reports whether any invariant or mark has a name.
func (w *Workspace) namesItem(name string) bool {
	if w.itemNames == nil {
		w.itemNames = map[string]bool{}
		w.noteNames(w.items)
	}
	return w.itemNames[name]
}

func (w *Workspace) noteNames(items scenario.Work) {
	for _, inv := range items.Invariants {
		w.itemNames[inv.Name] = true
	}
	for _, mark := range items.Marks {
		w.itemNames[mark.Name] = true
	}
}
