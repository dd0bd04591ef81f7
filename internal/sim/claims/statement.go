package claims

import (
	"slices"
	"strings"
)

// Statement is a numbered statement of a protocol's paper.
type Statement struct {
	// Name is the paper's, such as Lemma 5.
	Name string
	// Says is the statement in a few words.
	Says string
	// Claims holds the ids of the claims that check it, the main one first.
	Claims []string
	// Unchecked says which part of it no claim checks, and why.
	Unchecked string
	// LeftOut marks one about a procedure that does not run. Unproved says why one that is checked has no proof here.
	LeftOut  bool
	Unproved string
	// Wider lists those of its claims that may fail although the statement is true, and so do not decide how it stands.
	Wider []string
	// OnlyNotable says that it is about the notable cases of its claims, and no others.
	OnlyNotable bool
	// OtherMeasures lists those measures of its claims whose bound is another statement's.
	OtherMeasures []string
	// Quoted marks one that the paper takes from another, without a proof.
	Quoted bool
	// Certifiable marks one that concludes that an execution reaches every neighbour, which package certificate can prove.
	Certifiable bool
	// Main marks one of the paper's results, as against a step towards one.
	Main bool
	// Hypothesis is what it assumes, beyond the model.
	Hypothesis string
	// Cites names the statements that it or its proof cites, and Uses those that the proof needs but does not name.
	// Together they have no cycle.
	Cites, Uses []string
	// Refers lists those of Cites that only the statement names, and not its proof.
	Refers []string
	// Inducts names the invariants that it assumes of earlier phases. They rest on it in turn.
	Inducts []string
	// JudgedBy is the id of a procedure, or the name of a stage, by whose end its main claim has been judged.
	JudgedBy string
	Gaps     []Gap
}

// Gap is a place where a statement or its proof is not right as printed.
type Gap struct {
	// Name is that of the variant which runs the printed line, or else a short title.
	Name, Says string
}

var nameVariants = strings.NewReplacer(" ", "", "\t", "", "_", "", "-", "", ".", "", "₁", "1", "₂", "2",
	"invariant", "inv", "theorem", "thm", "lemma", "lem")

// FindStatement finds a statement by name, in any letter case and with or without the space.
func FindStatement(statements []Statement, name string) (Statement, bool) {
	plain := func(name string) string { return nameVariants.Replace(strings.ToLower(name)) }
	i := slices.IndexFunc(statements, func(s Statement) bool { return plain(s.Name) == plain(name) })
	if i < 0 {
		return Statement{}, false
	}
	return statements[i], true
}
