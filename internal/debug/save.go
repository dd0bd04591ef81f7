package debug

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// checksum covers a fixed list of variables, so that a later release with more of them still agrees.
func (d *Debugger) checksum() string {
	hash := sha256.New()
	line := fmt.Appendln(nil, d.at.Round(), d.run().Schedule.Rounds)
	for node, label := range d.at.Net().Labels {
		woke, _ := d.at.Woke(int32(node))
		line = fmt.Appendln(line, label, d.at.Net().Points[node], woke)
		for table := range d.run().Schedule.Tables {
			for _, field := range d.run().Checksummed {
				if !field.Exists() {
					continue
				}
				name := d.run().Fields[field.Index()].Name
				// A list's wording may improve; its items may not change.
				if value := d.at.Read(table, int32(node), field); value.List.Len() > 0 {
					line = fmt.Appendln(line, table, name, value.List)
				} else if !value.IsZero() {
					line = fmt.Appendln(line, table, name, value)
				}
			}
		}
		hash.Write(line)
		line = line[:0]
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// work is everything but the checksum.
func (d *Debugger) work() scenario.Work {
	work := scenario.Work{Round: d.at.Round(), Selected: d.label(d.selected), Pinned: d.pinned, PassViolations: d.passViolations, Marks: slices.Clone(d.marks)}
	if d.branch.parent != nil {
		work.Branch = d.branch.name
	}
	if d.slot > 0 {
		work.Slot = d.slot + 1
	}
	for _, f := range d.displays {
		work.Displays = append(work.Displays, f.Source)
	}
	for _, inv := range d.invariants {
		work.Invariants = append(work.Invariants, scenario.Invariant{Name: inv.name, Expression: inv.expression.Source})
	}
	for _, b := range d.breakpoints {
		work.Breakpoints = append(work.Breakpoints, b.Breakpoint)
	}
	for _, b := range d.branches[1:] {
		work.Branches = append(work.Branches, scenario.Branch{Name: b.name, Parent: b.parent.name, Round: b.whatIf.Round, WhatIf: b.whatIf.String()})
	}
	return work
}

// HasWork reports whether the user has made anything, beyond moving the cursor.
func (d *Debugger) HasWork() bool { return d.work().Substantial() }

// Encode returns the scenario file for the run and all the work on it.
func (d *Debugger) Encode() ([]byte, error) {
	saved := *d.scenario
	saved.Work = d.work()
	saved.Work.Checksum = d.checksum()
	encoded, err := saved.Encode()
	if err == nil && len(encoded) > safefile.MaxSize {
		err = errors.New("the scenario would be too large to open again")
	}
	return encoded, err
}

func (d *Debugger) restore(ctx context.Context, work scenario.Work) error {
	if err := cmp.Or(d.restoreBranches(work.Branches), d.restoreStops(work)); err != nil {
		return err
	}
	b, err := d.findBranch(cmp.Or(work.Branch, mainBranch))
	if err != nil {
		return err
	}
	for _, inv := range work.Invariants {
		if err := d.addInvariant(ctx, inv.Name, inv.Expression); err != nil {
			return fmt.Errorf("invariant %s: %w", words.Quote(inv.Name), err)
		}
	}
	if err := d.moveOn(ctx, b, work.Round); err != nil {
		return err
	}
	if events := d.events(); len(events) > 0 {
		d.selectLabel(events[0].Node)
	}
	d.selectLabel(work.Selected)
	if work.Slot > 0 || work.Pinned {
		d.slot = min(max(work.Slot, 1), len(d.at.Stage().Slots)) - 1
	}
	d.pinned, d.passViolations = work.Pinned, work.PassViolations
	if work.Checksum != "" && work.Checksum != d.checksum() {
		d.scenario.Notices = append(d.scenario.Notices, fmt.Sprintf(
			"warning: the replay differs from the saved run: the checksum of round %s does not match. The file was edited, or this version runs it differently", words.Int(work.Round)))
	}
	return nil
}

func (d *Debugger) restoreBranches(saved []scenario.Branch) error {
	for _, entry := range saved {
		c := &call{Debugger: d, rest: entry.WhatIf}
		change, err := c.parseWhatIf(c.word(), entry.Round)
		parent, missing := d.findBranch(entry.Parent)
		var b *branch
		if err = cmp.Or(err, c.end(), missing); err == nil {
			b, err = d.sprout(parent, entry.Name, change)
		}
		if err != nil {
			return fmt.Errorf("branch %s: %w", words.Quote(entry.Name), withoutUsage(err))
		}
		d.graft(b)
	}
	return nil
}

func (d *Debugger) restoreStops(work scenario.Work) error {
	for _, entry := range work.Breakpoints {
		b, err := d.parseBreakpoint(entry.Command)
		if err != nil {
			return fmt.Errorf("breakpoint %s: %w", words.Quote(entry.Command), withoutUsage(err))
		}
		b.Breakpoint = entry
		b.ID = max(entry.ID, d.lastID+1)
		d.breakpoints, d.lastID = append(d.breakpoints, b), b.ID
	}
	for _, source := range work.Displays {
		f, err := d.scope.Compile(source)
		if err != nil {
			return fmt.Errorf("display %s: %w", words.Quote(source), err)
		}
		d.displays = append(d.displays, f)
	}
	for _, mark := range work.Marks {
		if mark.Round < 0 || mark.Round > d.run().Schedule.Rounds {
			return fmt.Errorf("mark %s: round %d is outside the schedule", words.Quote(mark.Name), mark.Round)
		}
		if err := d.addMark(mark); err != nil {
			return err
		}
	}
	return nil
}

func withoutUsage(err error) error {
	return errors.New(strings.TrimSuffix(err.Error(), "; "+errUsage.Error()))
}

// ConfirmError is a command that would replace someone else's file. Retry is the command that does so anyway.
type ConfirmError struct{ Path, Retry string }

func (e *ConfirmError) Error() string {
	return fmt.Sprintf("%s %v; to replace it, use: %s", e.Path, safefile.ErrForeign, e.Retry)
}

func (c *call) write(verb, path string, content []byte, ours func([]byte) bool) (Result, error) {
	if c.force {
		ours = nil
	}
	err := safefile.Write(path, content, ours)
	if errors.Is(err, safefile.ErrForeign) {
		err = &ConfirmError{path, verb + "! " + path}
	}
	return Result{Notice: "wrote " + words.Line(path)}, err
}

func (c *call) save() (Result, error) {
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	encoded, err := c.Encode()
	if err != nil {
		return Result{}, err
	}
	return c.write("save", path, encoded, scenario.IsOurs)
}

func (c *call) openScenario() (Result, error) {
	name, err := c.path()
	if err != nil {
		return Result{}, err
	}
	left := c.session
	c.shelf[left.scenario.Source] = left
	// A file is read again, since it may have changed.
	if shelved, ok := c.shelf[name]; ok && !scenario.IsPath(name) {
		c.session = shelved
		c.shareBudget()
	} else {
		s, err := scenario.Load(name, scenario.Overrides{})
		if err == nil {
			err = c.open(c.ctx, s)
		}
		if err != nil {
			return Result{}, err
		}
	}
	if left != c.session {
		for _, b := range left.branches {
			b.run.SetBudget(0)
		}
	}
	notices := append([]string{"opened " + words.Line(name)}, c.scenario.Notices...)
	return Result{Notice: strings.Join(notices, "\n"), Opened: true}, nil
}
