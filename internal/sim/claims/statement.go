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
