package proof

import (
	"cmp"
	"fmt"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// tokenBound is the paper's bound on the tokens in a box, with the reach from which it follows:
// a token stays within that many r of its leader, and so many boxes, with one leader each, are that near to any box.
type tokenBound struct {
	tokens  int
	reach   float64
	measure string
	// during says when the bound applies.
	during string
}

func (c slotCheck) tokenBound() tokenBound {
	if c.Part.ID == cutterID {
		return tokenBound{tokens: 45, reach: 2, measure: cutterTokens, during: "in Tree-Cutter"}
	}
	return tokenBound{tokens: 21, reach: 1, measure: starTokens, during: "after Tree-Cutter"}
}

// reaches reports whether a node is a leader whose token may be in a box.
func (c slotCheck) reaches(u int32, box sinr.Box) bool {
	return c.isLeader(u) && c.distanceToBox(u, box) <= c.tokenBound().reach*c.Net.Model.Reach()
}

func (c slotCheck) leadersNear(set group, box sinr.Box) []int32 {
	return keep(set.nodes, func(u int32) bool { return c.reaches(u, box) })
}

// judgeTokensPerBox is Inv₂. No network comes near the constant, so the count is also held to the leaders that are near the box.
func (c slotCheck) judgeTokensPerBox(set group, tokens []token) {
	if len(tokens) == 0 {
		c.report(tokensPerBox, set, nothingToCheck("there are no tokens"))
		return
	}
	bound := c.tokenBound().tokens
	holders := c.checker.room.nodes[:0]
	for _, t := range tokens {
		holders = append(holders, t.at)
	}
	c.checker.room.nodes = holders
	fullest := c.fullestBox(holders)
	measure(c, set, c.tokenBound().measure, len(fullest), bound)
	c.report(tokensPerBox, set, finding{
		fault:     cmp.Or(c.crowding(fullest, bound, "tokens", "tokens"), c.surplusFlaw(set, tokens, holders)),
		closeness: float64(len(fullest)) / float64(bound),
		value:     float64(len(fullest)),
		bound:     float64(bound),
		about:     fullest,
		boxed:     true,
		summary: func() string {
			return fmt.Sprintf("the fullest box, %v, holds %d of the %d tokens allowed %s",
				c.Net.Box(fullest[0]), len(fullest), bound, c.tokenBound().during)
		},
		sheet: func(w worksheet) { w.tokensPerBox(set, tokens, holders, w.Net.Box(fullest[0])) },
	})
}

// surplusFlaw finds a box with more tokens than there are leaders near it.
// Only a token that is a duplicate, or far from its leader, can bring that about.
func (c slotCheck) surplusFlaw(set group, tokens []token, holders []int32) *flaw {
	seen := c.checker.room.emptySet(c.Net.Len())
	for _, t := range tokens {
		if seen.has(t.owner) || !t.atHome && !c.reaches(t.owner, c.Net.Box(t.at)) {
			box := c.Net.Box(t.at)
			inBox := keep(holders, func(u int32) bool { return c.Net.Box(u) == box })
			near := len(c.leadersNear(set, box))
			if len(inBox) > near {
				text := fmt.Sprintf("box %v holds %s, with %s near it", box, words.Count(len(inBox), "token"), words.Count(near, "leader"))
				return (&flaw{text: text, nodes: inBox, boxed: true}).in(c.label(t.at), "tokens")
			}
		}
		seen.add(t.owner)
	}
	return nil
}

func (w worksheet) tokensPerBox(set group, tokens []token, holders []int32, fullest sinr.Box) {
	bound := w.tokenBound()
	counts := w.Lead("box", "tokens", "≤ leaders", "held by")
	w.Notef("The proof gives each leader within %v r of a box one token, and there can be at most %d such leaders.", bound.reach, bound.tokens)
	nearby := w.Table("box", "leaders near it, at distance/r")
	for _, inBox := range w.byBox(holders) {
		box := w.Net.Box(inBox[0])
		var near []string
		for _, u := range w.leadersNear(set, box) {
			near = append(near, fmt.Sprintf("%d at %.2f", w.label(u), w.distanceToBox(u, box)/w.Net.Model.Range))
		}
		nearby.Row(true, table.Box(box), table.Text(strings.Join(near, ", ")))
		count, allowed := len(inBox), bound.tokens
		if count > len(near) {
			allowed = min(allowed, len(near))
		}
		row := counts.Row(count <= allowed, table.Box(box), boundCell(count, bound.tokens), boundCell(count, len(near)), w.nodesCell(inBox))
		row.Tightness = float64(count) + share(count, len(near))/2
		// Of boxes that tie, the one that the evidence names comes first.
		if box == fullest {
			row.Tightness++
		}
		w.PerBox = append(w.PerBox, claims.BoxCount{Box: box, Count: count, Bound: allowed})
	}
	w.noteBoxes()
	places := w.Table(append([]string{"token of", "holder"}, boxColumns...)...)
	for _, t := range tokens {
		places.Row(true, append([]table.Cell{w.nodeCell(t.owner), w.nodeCell(t.at)}, w.boxCells(t.at)...)...)
	}
	w.Notef("Box (i,j) runs from (i, j)·side to (i+1, j+1)·side, and a leader's distance is to its nearest point.")
	leaders := w.Table("leader", "at")
	for _, u := range keep(set.nodes, w.isLeader) {
		leaders.Row(true, w.nodeCell(u), table.Text(w.at(u)))
	}
}
