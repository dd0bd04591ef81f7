package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// token is a token between executions, when it is either held or about to be passed.
type token struct {
	owner, at int32
	// kept is set if its holder has not aimed it anywhere.
	kept bool
}

// tokensIn also counts the leaders that should have one.
func (c slotCheck) tokensIn(set group) (tokens []token, owners int) {
	tokens = make([]token, 0, 4+len(set.nodes)/6)
	for _, u := range set.nodes {
		s := c.States[u]
		if s.Type == node.Leader && c.ownsToken(u) {
			owners++
		}
		if s.Tokens == (sim.List{}) && s.Passing == (sim.List{}) {
			continue
		}
		for i, list := range [...]sim.List{s.Tokens, s.Passing} {
			for label := range node.Pairs(list) {
				owner, _ := c.Net.Index(label)
				tokens = append(tokens, token{owner, u, i == 0})
			}
		}
	}
	return tokens, owners
}

// ownsToken reports whether a node is a leader in a procedure that gives it a token.
func (c slotCheck) ownsToken(u int32) bool {
	const lastStage = 4
	s, id := c.States[u], c.Part.ID
	return s.Type == node.Leader && !s.Candidate &&
		(id == cutterID || id == transferID || strings.HasPrefix(id, "backbone-message-") || strings.HasSuffix(id, "-announce") && s.Stage <= lastStage)
}

func (c slotCheck) judgeTokens(set group) {
	tokens, owners := c.tokensIn(set)
	c.judgeTokensPerBox(set, tokens)
	c.judgeTokenReach(set, tokens)
	c.judgeTokenCount(set, tokens, owners)
}

func (c slotCheck) judgeTokensPerBox(set group, tokens []token) {
	bound := 21
	if c.Part.ID == cutterID {
		bound = 45
	}
	holders := make([]int32, len(tokens))
	for i, t := range tokens {
		holders[i] = t.at
	}
	if w := c.sheet(tokensPerBox, set, "box", "tokens (owner at holder)", "count", fmt.Sprintf("at most %d", bound)); w != nil {
		for _, box := range c.byBox(holders) {
			var held []string
			for _, t := range tokens {
				if slices.Contains(box, t.at) {
					held = append(held, fmt.Sprintf("%d at %d,", c.label(t.owner), c.label(t.at)))
				}
			}
			list := words.Some(held)
			w.checked(len(box) <= bound, c.Net.Box(box[0]).String(), list[:len(list)-1], strconv.Itoa(len(box)))
		}
	}
	fullest := c.fullestBox(holders)
	c.report(tokensPerBox, set, c.crowding(fullest, bound, "tokens"), float64(len(fullest))/float64(bound), func() string {
		if len(fullest) == 0 {
			return "there were no tokens"
		}
		return fmt.Sprintf("at most %d of %d tokens, in box %v", len(fullest), bound, c.Net.Box(fullest[0]))
	})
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

func (c slotCheck) judgeTokenReach(set group, tokens []token) {
	w := c.sheet(tokenReach, set, "owner", "holder", "hops", "distance/r", "within reach")
	var fault *flaw
	var farthest token
	longest := 0.0
	for _, t := range tokens {
		if t.at == t.owner && w == nil {
			continue
		}
		hops, distance := c.hops(t), c.Net.Distance(t.at, t.owner)
		within := hops <= 2 && distance <= 2*c.Net.Model.Reach()
		if !within && fault == nil {
			fault = flawed(fmt.Sprintf("the token of %d is at %d, more than two hops and %.2f r away", c.label(t.owner), c.label(t.at), distance/c.Net.Model.Range), t.at, t.owner)
		}
		if distance > longest {
			farthest, longest = t, distance
		}
		if w != nil {
			w.checked(within, c.name(t.owner), c.name(t.at), [...]string{"0", "1", "2", "3 or more"}[hops], words.Float(distance/c.Net.Model.Range))
		}
	}
	c.report(tokenReach, set, fault, longest, func() string {
		if longest == 0 {
			return "no token left its owner"
		}
		return fmt.Sprintf("at most %.2f of 2 r, and %d of 2 hops: the token of %d at %d", longest/c.Net.Model.Range, c.hops(farthest), c.label(farthest.owner), c.label(farthest.at))
	})
}

// judgeTokenCount looks for duplicates, strays and tokens that are gone. In Tree-Cutter, a leader may hold another's token, since it will return it.
func (c slotCheck) judgeTokenCount(set group, tokens []token, owners int) {
	w := c.sheet(tokenConserved, set, "owner", "holder", "state")
	var fault *flaw
	var seen bitset
	for _, t := range tokens {
		state := "sound"
		switch {
		case seen.has(t.owner):
			state = "DUPLICATED"
			fault = cmp.Or(fault, flawed(fmt.Sprintf("there is a second token of %d, at %d", c.label(t.owner), c.label(t.at)), t.at, t.owner))
		case t.at != t.owner && t.kept && c.isLeader(t.at) && c.Part.ID != cutterID:
			state = "WITH ANOTHER LEADER"
			fault = cmp.Or(fault, flawed(fmt.Sprintf("the token of %d is left with leader %d", c.label(t.owner), c.label(t.at)), t.at, t.owner))
		}
		if seen.add(t.owner); w != nil {
			w.Add(state == "sound", c.name(t.owner), c.name(t.at), state)
		}
	}
	if seen.size < owners {
		for _, u := range keep(set.nodes, func(u int32) bool { return c.ownsToken(u) && !seen.has(u) }) {
			if fault = cmp.Or(fault, flawed(fmt.Sprintf("nobody holds the token of %d", c.label(u)), u)); w != nil {
				w.Add(false, c.name(u), "nobody", "GONE")
			}
		}
	}
	c.report(tokenConserved, set, fault, float64(len(tokens)), func() string {
		return words.Count(len(tokens), "token") + ", none lost, duplicated or astray"
	})
}

// judgePasses finds the tokens that were sent and did not arrive. Only the checker can know of those.
func (c slotCheck) judgePasses(set group, x *record.Execution) {
	for _, send := range x.Sends {
		if send.Message.Kind != node.Token || !c.holds(set, send.Node) {
			continue
		}
		for owner, target := range node.Pairs(send.Message.List) {
			to, _ := c.Net.Index(target)
			if holdsTokenOf(c.States[to], owner) {
				continue
			}
			c.Emit(record.Event{Round: c.Round, Kind: node.TokenLost, Node: c.label(send.Node), Peer: target, Subject: owner})
			if w := c.sheet(tokenConserved, set, "owner", "holder", "state"); w != nil {
				w.Add(false, strconv.FormatInt(int64(owner), 10), "nobody", fmt.Sprintf("LOST between %d and %d", c.label(send.Node), target))
			}
			fault := flawed(fmt.Sprintf("the token of %d was lost between %d and %d", owner, c.label(send.Node), target), send.Node, to)
			c.report(tokenConserved, set, fault, 0, nil)
		}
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
