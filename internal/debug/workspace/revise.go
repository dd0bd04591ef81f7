package workspace

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

// mostUndone is how many changes undo can take back.
const mostUndone = 500

// ErrUnchanged is a set that would give the run in view.
var ErrUnchanged = errors.New("the setting has that value already")

// revision is a branch to go to. With given set, that scenario takes the place of the branch's: so a series of edits stays one run.
type revision struct {
	branch *Branch
	given  *scenario.Scenario
}

// withoutBranch drops the revisions that lead to a branch. Those that lead to a what-if lead to its parent instead.
func withoutBranch(revisions []revision, b *Branch) []revision {
	for i, r := range revisions {
		if r.branch == b && b.IsWhatIf() {
			revisions[i].branch = b.Parent
		}
	}
	return slices.DeleteFunc(revisions, func(r revision) bool { return r.branch == b })
}

// Set goes to the run with one flag changed, and starts it if there is none yet.
func (w *Workspace) Set(ctx context.Context, name, value string) (notices []string, err error) {
	base := w.Current.base()
	given := base.given.Clone()
	changed, err := engine.Interruptible(ctx, func() (*scenario.Scenario, error) { return given.Set(name, value) })
	if err != nil {
		return nil, err
	}
	b := &Branch{Name: w.FreeName(nameWith(base.Name, name, value)), Parent: base, Change: "set " + name + " " + value, given: changed}
	s, err := w.open(ctx, b)
	if err != nil {
		return nil, err
	}
	if s.Scenario.SameRun(w.Scenario) {
		return nil, ErrUnchanged
	}
	hash := b.settingsHash()
	isSame := func(other *Branch) bool {
		return !other.IsWhatIf() && other.settingsHash() == hash && s.Scenario.SameRun(other.scenario())
	}
	if i := slices.IndexFunc(w.branches, isSame); i >= 0 {
		b = w.branches[i]
	}
	return w.revise(ctx, revision{branch: b}, false)
}

var hashSeed = maphash.MakeSeed()

// settingsHash tells most bases apart without listing their settings each time.
func (b *Branch) settingsHash() uint64 {
	if s := b.scenario(); b.hashed != s {
		b.hashed, b.hash = s, maphash.String(hashSeed, fmt.Sprint(s.Settings()))
	}
	return b.hash
}

// nameWith names a run after its changes, such as alpha=4+ssf-c=2. In a long name, .. stands for the earliest.
func nameWith(parent, name, value string) string {
	const longest, longestName = 30, 40
	changes := slices.DeleteFunc(strings.Split(parent, "+"), func(change string) bool {
		return change == debug.MainBranch || strings.HasPrefix(change, name+"=")
	})
	value = strings.Join(strings.Fields(words.Line(value)), "")
	if len(value) > longest {
		value = strings.ToValidUTF8(value[:longest], "")
	}
	changes = append(changes, name+"="+value)
	elided := ""
	for len(changes) > 1 && len(strings.Join(changes, "+")) > longestName {
		changes, elided = changes[1:], "..+"
	}
	return elided + strings.Join(changes, "+")
}

// Edit changes the network, and goes to its run. The first edit starts a run, and later ones replace it.
// With amend set, it joins the edit before, so that one undo takes both back.
func (w *Workspace) Edit(ctx context.Context, amend bool, change func(scenario.Draft) error) (notices []string, err error) {
	base := w.Current.base()
	edited, err := base.given.Edit(w.Run().Info, w.Scenario.Model.Range, change)
	if err != nil {
		return nil, err
	}
	return w.revise(ctx, revision{branch: base, given: edited}, amend && w.isReplaceable(base))
}

func (w *Workspace) isReplaceable(b *Branch) bool {
	return b.inSeries && !w.isAnchor(b) && !slices.ContainsFunc(w.branches, func(child *Branch) bool { return child.Parent == b })
}

func (w *Workspace) revise(ctx context.Context, to revision, amend bool) ([]string, error) {
	back, notices, err := w.apply(ctx, to)
	if err != nil {
		return nil, err
	}
	if !amend || len(w.undo) == 0 {
		w.undo = append(w.undo[max(len(w.undo)-mostUndone+1, 0):], back)
	}
	w.redo = nil
	return notices, nil
}

// apply goes to a revision, and returns the one that leads back.
func (w *Workspace) apply(ctx context.Context, to revision) (back revision, notices []string, err error) {
	b := to.branch
	if to.given != nil {
		b = &Branch{Name: w.FreeName("edited"), Parent: b, Change: "edits", given: to.given, inSeries: true}
	}
	if notices, err = w.arrive(ctx, b); err != nil {
		return back, nil, err
	}
	back = revision{branch: w.Current}
	if old := to.branch; to.given != nil && w.isReplaceable(old) {
		back = revision{branch: old, given: old.given}
		old.given, old.session, old.parsed = b.given, b.session, b.parsed
		b = old
	}
	if !w.has(b) {
		w.list(b)
	}
	w.show(b)
	return back, notices, nil
}

// Undo takes back the last set or edit.
func (w *Workspace) Undo(ctx context.Context) (notices []string, err error) {
	return w.retrace(ctx, &w.undo, &w.redo, "undo")
}

// Redo makes it again.
func (w *Workspace) Redo(ctx context.Context) (notices []string, err error) {
	return w.retrace(ctx, &w.redo, &w.undo, "redo")
}

// retrace goes to the last revision of one list, and puts the way back on the other.
func (w *Workspace) retrace(ctx context.Context, from, to *[]revision, verb string) ([]string, error) {
	if len(*from) == 0 {
		return nil, fmt.Errorf("there is no set or edit to %s", verb)
	}
	back, notices, err := w.apply(ctx, (*from)[len(*from)-1])
	if err == nil {
		*from, *to = (*from)[:len(*from)-1], append(*to, back)
	}
	return notices, err
}
