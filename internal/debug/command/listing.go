package command

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func showListing(c *call) (Result, error) {
	current := c.Cursor.LineOf(c.Cursor.Selected)
	if len(c.Run().Listings.All) == 0 {
		return Result{}, errors.New("this protocol has no listing")
	}
	listing := c.Run().Listings.All[0]
	if current != nil {
		listing = current.Listing
	}
	if c.rest != "" {
		var err error
		if listing, err = findListing(c.Session, c.word()); err != nil {
			return Result{}, err
		}
	}
	return Result{Output: report.Listing(c.Run().Listings, listing, current)}, c.end()
}

func listingNames(s *debug.Session) (names []string) {
	for _, listing := range s.Run().Listings.All {
		names = append(names, strings.ToLower(listing.Name))
	}
	return names
}

// findListing finds an algorithm by its name or number.
func findListing(s *debug.Session, name string) (*sim.Listing, error) {
	var numbers []string
	for _, listing := range s.Run().Listings.All {
		if strings.EqualFold(name, listing.Name) || name == strconv.Itoa(listing.Number) {
			return listing, nil
		}
		numbers = append(numbers, strconv.Itoa(listing.Number))
	}
	if _, err := strconv.Atoi(name); err == nil {
		return nil, fmt.Errorf("this run has no algorithm %s; it has %s", name, strings.Join(numbers, ", "))
	}
	return nil, words.Unknown("algorithm", name, listingNames(s))
}

// readAlgorithm reads ALGORITHM:LINE, and returns LINE as it was typed.
func readAlgorithm(a *arguments) (*sim.Listing, string, error) {
	name, number, ok := strings.Cut(a.word(), ":")
	if !ok {
		return nil, "", errors.New("a line is written ALGORITHM:LINE, such as 3:5")
	}
	listing, err := findListing(a.Session, name)
	return listing, number, err
}

// readListingLine reads ALGORITHM:LINE by our line numbers.
func readListingLine(a *arguments) (*sim.Line, error) {
	listing, number, err := readAlgorithm(a)
	if err != nil {
		return nil, err
	}
	n, err := strconv.Atoi(number)
	if err != nil || n < 1 || n > len(listing.Lines) {
		return nil, fmt.Errorf("%s has no line %s; its lines are 1 to %d", listing.Name, words.Quote(number), len(listing.Lines))
	}
	// As in gdb, a heading stands for the first line under it.
	for _, line := range listing.Lines[n-1:] {
		if a.Run().Listings.Reached(line) {
			return line, nil
		}
	}
	return nil, fmt.Errorf("no node ever arrives at line %s", protocol.LineName(listing.Lines[n-1]))
}

// readPaperLine reads ALGORITHM:LINE by the paper's line numbers, and puts a breakpoint there.
func readPaperLine(a *arguments, b *debug.Breakpoint) error {
	listing, number, err := readAlgorithm(a)
	if err != nil {
		return err
	}
	run := a.Run()
	last := run.Listings.LastPaperLine(listing)
	if last == 0 {
		return fmt.Errorf("the listing of %s names no lines of a paper; use break line", listing.Name)
	}
	n, err := strconv.ParseInt(number, 10, 64)
	if err != nil || n < 1 || n > int64(last) {
		return fmt.Errorf("in the paper, %s has no line %s; its lines are 1 to %d", listing.Name, words.Quote(number), last)
	}
	b.AskedPaper = sim.Label(n)
	for b.Paper = b.AskedPaper; b.Paper <= last; b.Paper++ {
		if protocol.CarriesOut(run.WakeLine, listing, b.Paper) {
			b.Line, b.Kind = run.WakeLine, record.Woke
			return nil
		}
		b.Line = run.Listings.StepAtPaper(listing, b.Paper)
		if b.Line != nil {
			return nil
		}
	}
	return fmt.Errorf("no node ever arrives at line %d of the paper's %s, or at a later one", n, listing.Name)
}
