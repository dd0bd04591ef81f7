package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// token is a token that is held, or aimed. One that is being passed stays with its sender until it is first received.
type token struct {
	owner, at int32
	// kept is set if its holder has not aimed it anywhere. That is not told of one at home.
	kept bool
	// atHome is set if it is the only token at its owner, which is a leader.
	atHome bool
}

// tokensIn also counts the leaders that should have one. The list is valid until the next call.
func (c slotCheck) tokensIn(set group) (tokens []token, owners int) {
	tokens = c.checker.room.tokens[:0]
	owning := c.owningMark()
	marks := c.marks()
	for _, u := range set.nodes {
		mark := marks[u]
		if mark == plain {
			continue
		}
		if mark&owning != 0 {
			owners++
		}
		switch {
		case mark&hasOwn != 0 && !c.early(): // in mid-execution, one that is aimed may have arrived
			tokens = append(tokens, token{owner: u, at: u, atHome: true})
		case mark&(hasOwn|hasOthers) != 0:
			tokens = c.appendTokens(tokens, u)
		}
	}
	c.checker.room.tokens = tokens
	return tokens, owners
}

func (c slotCheck) appendTokens(tokens []token, u int32) []token {
	s := c.States[u]
	for label := range node.Pairs(s.Tokens) {
		tokens = append(tokens, token{owner: c.ownerOf(label, u), at: u, kept: true})
	}
	for label, target := range node.Pairs(s.Passing) {
		if !c.early() || !c.hasArrived(label, target) {
			tokens = append(tokens, token{owner: c.ownerOf(label, u), at: u})
		}
	}
	return tokens
}

// ownerOf finds the node with a token's label, which is often its holder.
func (c slotCheck) ownerOf(label sim.Label, holder int32) int32 {
	if c.States[holder].Self == label {
		return holder
	}
	owner, _ := c.Net.Index(label)
	return owner
}

func (c slotCheck) hasArrived(owner, target sim.Label) bool {
	to, known := c.Net.Index(target)
	return known && holdsTokenOf(c.States[to], owner)
}

// owningMark is the mark of the leaders to which the running procedure gives a token, or 0 if it gives none.
func (c slotCheck) owningMark() mark {
	switch id := c.Part.ID; {
	case id == cutterID || id == transferID || strings.HasPrefix(id, "backbone-message-"):
		return seated
	case strings.HasSuffix(id, "-announce"):
		return announcing
	}
	return 0
}

// ownsToken reports whether a node is a leader in a procedure that gives it a token.
func (c slotCheck) ownsToken(u int32) bool { return markOf(c.States[u])&c.owningMark() != 0 }

func (c slotCheck) judgeTokens(set group) {
	if c.countTokenCases(set) {
		return
	}
	tokens, owners := c.tokensIn(set)
	c.judgeTokensPerBox(set, tokens)
	c.judgeTokenReach(set, tokens)
	c.judgeTokenCount(set, tokens, owners)
}

// hops is the distance in the graph from a token to its owner, with 3 standing for more than two.
func (c slotCheck) hops(t token) int {
	switch {
	case t.at == t.owner:
		return 0
	case c.Net.InRange(t.at, t.owner):
		return 1
	case slices.ContainsFunc(c.Net.Neighbours(t.at), func(v int32) bool { return c.Net.InRange(v, t.owner) }):
		return 2
	}
	return 3
}

func (c slotCheck) withinReach(t token) bool {
	return c.hops(t) <= 2 && c.Net.Distance(t.at, t.owner) <= 2*c.Net.Model.Reach()
}

// judgeTokenReach is Lemma 9.
func (c slotCheck) judgeTokenReach(set group, tokens []token) {
	if len(tokens) == 0 {
		c.report(tokenReach, set, nothingToCheck("there are no tokens"))
		return
	}
	var fault *flaw
	farthest, longest := tokens[0], 0.0
	for _, t := range tokens {
		if t.at == t.owner {
			continue
		}
		distance := c.ranges(t.at, t.owner)
		if fault == nil && !c.withinReach(t) {
			text := fmt.Sprintf("the token of %d is at %d, more than two hops and %.2f r away", c.label(t.owner), c.label(t.at), distance)
			fault = badEdge(text, t.at, t.owner).in(c.label(t.at), "tokens")
		}
		if distance > longest {
			farthest, longest = t, distance
		}
	}
	measure(c, set, tokenDistance, longest, 2)
	c.report(tokenReach, set, finding{
		fault:     fault,
		closeness: longest / 2,
		value:     longest,
		bound:     2,
		about:     []int32{farthest.at, farthest.owner},
		summary: func() string {
			if longest == 0 {
				return "every token is with its owner"
			}
			return fmt.Sprintf("the farthest token, of %d at %d, is %.2f of 2 r and %d of 2 hops away",
				c.label(farthest.owner), c.label(farthest.at), longest, c.hops(farthest))
		},
		sheet: func(w worksheet) { w.tokenReach(tokens) },
	})
}

func (w worksheet) tokenReach(tokens []token) {
	w.noteRange()
	lead := w.Lead("owner", "holder", "distance/r", "hops")
	rows := w.Table("owner", "at", "holder", "at", "shortest path")
	for _, t := range tokens {
		hops, route := "no path ✗", ""
		if path := w.shortestPath(t.owner, t.at, anyNode); path != nil {
			hops, route = atMost(len(path)-1, 2), w.path(path)
		}
		distance := beside(w.ranges(t.at, t.owner), 2) + " ≤ 2 ✓"
		if w.Net.Distance(t.at, t.owner) > 2*w.Net.Model.Reach() {
			distance = beside(w.ranges(t.at, t.owner), 2) + " > 2 ✗"
		}
		lead.Row(w.withinReach(t), w.nodeCell(t.owner), w.nodeCell(t.at), table.Text(distance), table.Text(hops)).Tightness = w.ranges(t.at, t.owner)
		rows.Row(true, w.nodeCell(t.owner), table.Text(w.at(t.owner)), w.nodeCell(t.at), table.Text(w.at(t.at)), table.Text(route))
	}
}

// tokenFlaw checks one token, given the owners of those before it.
// In Tree-Cutter a leader may hold another's token, since it will return it.
func (c slotCheck) tokenFlaw(t token, seen *bitset) *flaw {
	var fault *flaw
	switch {
	case seen.has(t.owner):
		fault = flawed(fmt.Sprintf("there is a second token of %d, at %d", c.label(t.owner), c.label(t.at)), t.at, t.owner)
	case !c.isLeader(t.owner):
		fault = flawed(fmt.Sprintf("%d holds a token of %d, which is no leader", c.label(t.at), c.label(t.owner)), t.at, t.owner)
	case t.at != t.owner && t.kept && c.isLeader(t.at) && c.Part.ID != cutterID:
		fault = badEdge(fmt.Sprintf("the token of %d is left with leader %d", c.label(t.owner), c.label(t.at)), t.at, t.owner)
	default:
		return nil
	}
	return fault.in(c.label(t.at), "tokens")
}

// judgeTokenCount looks for duplicates, strays and tokens that are gone.
func (c slotCheck) judgeTokenCount(set group, tokens []token, owners int) {
	if len(tokens)+owners == 0 {
		c.report(tokenConserved, set, nothingToCheck("there are no tokens"))
		return
	}
	var fault *flaw
	seen := c.checker.room.emptySet(c.Net.Len())
	for _, t := range tokens {
		if fault == nil && (!t.atHome || seen.has(t.owner)) {
			fault = c.tokenFlaw(t, seen)
		}
		seen.add(t.owner)
	}
	var gone []int32
	if seen.size < owners {
		gone = keep(set.nodes, func(u int32) bool { return c.ownsToken(u) && !seen.has(u) })
		fault = cmp.Or(fault, flawed(fmt.Sprintf("nobody holds the token of %d", c.label(gone[0])), gone[0]).in(c.label(gone[0]), "tokens"))
	}
	c.report(tokenConserved, set, finding{
		fault:     fault,
		closeness: float64(len(tokens)),
		value:     float64(len(tokens)),
		summary:   func() string { return words.Count(len(tokens), "token") + ", none lost, duplicated or astray" },
		sheet:     func(w worksheet) { w.tokenCount(set, tokens, gone) },
	})
}

func (w worksheet) tokenCount(set group, tokens []token, gone []int32) {
	w.Notef("The leaders that should have a token now are %s.", w.names(keep(set.nodes, w.ownsToken)))
	w.Notef("Each must own one row, and only a leader may own any. Outside Tree-Cutter, no leader may keep another's token.")
	rows := w.Lead("owner", "holder", "the holder is", "sound")
	var seen bitset
	for _, t := range tokens {
		fault, check := w.tokenFlaw(t, &seen), "✓"
		if fault != nil {
			check = "✗ " + fault.text
		}
		seen.add(t.owner)
		rows.Row(fault == nil, w.nodeCell(t.owner), w.nodeCell(t.at), table.Text(w.States[t.at].Type.String()), table.Text(check))
	}
	for _, u := range gone {
		rows.Row(false, w.nodeCell(u), table.Text("nobody"), table.Text(""), table.Text("✗"))
	}
}

// judgePasses finds the tokens that were sent and did not arrive. Only the checker can know of those.
func (c slotCheck) judgePasses(set group, x *record.Execution) {
	for i := range x.Sends {
		send := &x.Sends[i]
		if send.Message.Kind != node.Token || !c.contains(set, send.Node) {
			continue
		}
		for owner, target := range node.Pairs(send.Message.List) {
			to, known := c.Net.Index(target)
			if !known || !holdsTokenOf(c.States[to], owner) {
				c.reportLostToken(set, x, send.Node, owner, target)
			}
		}
	}
}

func (c slotCheck) reportLostToken(set group, x *record.Execution, from int32, owner, target sim.Label) {
	c.Emit(record.Event{Round: c.Round, Kind: node.TokenLost, Node: c.label(from), Peer: target, Subject: owner})
	text := fmt.Sprintf("the token of %d was lost between %d and %d", owner, c.label(from), target)
	to, known := c.Net.Index(target)
	if !known {
		to = from
	}
	c.report(tokenConserved, set, finding{
		fault: c.lostMessage(text, node.Token, from, to),
		sheet: func(w worksheet) { w.lostToken(x, owner, sinr.Link{From: from, To: to}) },
	})
}

func (w worksheet) lostToken(x *record.Execution, owner sim.Label, link sinr.Link) {
	held := words.List(node.Firsts(w.States[link.To].Tokens).List())
	w.Lead("owner", "sender", "receiver", "distance", "tokens that it then holds").
		Row(false, table.Node(owner), w.nodeCell(link.From), w.nodeCell(link.To), w.distanceCell(link.From, link.To), table.Text(held+" ✗"))
	if link.From != link.To && w.Net.InRange(link.From, link.To) {
		w.receptions(x, []sinr.Link{link})
	}
}

func holdsTokenOf(s *node.State, owner sim.Label) bool {
	for held := range node.Pairs(s.Tokens) {
		if held == owner {
			return true
		}
	}
	return false
}
