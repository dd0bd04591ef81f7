// Package claims keeps the verdicts and worksheets of any protocol's claims.
package claims

import (
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Claim describes a statement that is checked.
type Claim struct {
	ID        string
	Paper     string
	Statement string
	// When says at which moments it is judged.
	When string
}

// Verdict is a claim's status.
type Verdict uint8

// The verdicts. A later one in this list overrides an earlier one.
const (
	Pending Verdict = iota
	PremiseUnmet
	Holds
	Violated
)

func (v Verdict) String() string {
	return [...]string{"pending", "premise-unmet", "holds", "violated"}[v]
}

// Case is one judgement of a claim.
type Case struct {
	Holds bool
	// Excused marks an instance whose premises are not met.
	Excused bool
	// Closeness says how close the instance comes to its bound. The ledger keeps the first of the closest.
	Closeness float64
	// Evidence is called only if the instance is kept.
	Evidence func() Evidence
}

// Evidence is a sentence with the nodes and boxes that it is about.
type Evidence struct {
	Text  string
	Nodes []sim.Label
	Boxes []sinr.Box
}

// Standing is a claim's verdict so far.
type Standing struct {
	Verdict Verdict
	// Round is the round of the instance that the evidence comes from.
	Round int64
	Evidence
	Closeness float64
}

// Worksheet is the table that decides one judgement of a claim.
type Worksheet struct {
	Claim   string
	Round   int64
	Notes   []string
	Columns []string
	Rows    []Row
}

// Row is one row of a worksheet.
type Row struct {
	Cells []string
	Fails bool
}

// Add adds a row, which fails unless it holds.
func (w *Worksheet) Add(holds bool, cells ...string) {
	w.Rows = append(w.Rows, Row{Cells: slices.Clone(cells), Fails: !holds})
}

// Ledger holds every claim's standing.
type Ledger struct {
	Standings []Standing
	// Sheet, if set, is filled in when its claim is judged at its round.
	Sheet *Worksheet
	// judged holds, for each claim and slot, the last round at which it was judged, plus 1.
	judged   []int64
	index    map[string]int
	premises []Premise
}

// slotColumns has room for slot 0 and every slot of the largest network.
const slotColumns = 20

// NewLedger returns a ledger in which every claim is pending.
func NewLedger(claims []Claim, premises []Premise) Ledger {
	l := Ledger{
		Standings: make([]Standing, len(claims)),
		judged:    make([]int64, len(claims)*slotColumns),
		index:     map[string]int{},
		premises:  premises,
	}
	for i, claim := range claims {
		l.index[claim.ID] = i
	}
	return l
}

// Clone returns an independent copy.
func (l *Ledger) Clone() Ledger {
	return Ledger{Standings: slices.Clone(l.Standings), judged: slices.Clone(l.judged), index: l.index, premises: l.premises}
}

// Index finds a claim, or returns −1.
func (l *Ledger) Index(id string) int {
	if i, ok := l.index[id]; ok {
		return i
	}
	return -1
}

// LastJudged is the last round at which a claim was judged in a slot, or else
// in any slot. It is −1 for a claim that is pending.
func (l *Ledger) LastJudged(claim, slot int) int64 {
	rounds := l.judged[claim*slotColumns : (claim+1)*slotColumns]
	if rounds[slot] > 0 {
		return rounds[slot] - 1
	}
	return slices.Max(rounds) - 1
}

// enter records a case, which replaces the claim's standing if its verdict overrides that one, or is the same
// but closer to the bound. It reports whether the case is the claim's first violation.
func (l *Ledger) enter(claim int, round int64, slot int, instance Case) bool {
	l.judged[claim*slotColumns+slot] = round + 1
	verdict := Violated
	switch {
	case instance.Excused:
		verdict = PremiseUnmet
	case instance.Holds:
		verdict = Holds
	}
	standing := &l.Standings[claim]
	closer := verdict == standing.Verdict && verdict != Violated && instance.Closeness > standing.Closeness
	if verdict <= standing.Verdict && !closer {
		return false
	}
	*standing = Standing{Verdict: verdict, Round: round, Evidence: instance.Evidence(), Closeness: instance.Closeness}
	return verdict == Violated
}
