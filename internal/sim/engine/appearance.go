package engine

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// Read returns a field that the protocol's description refers to. One that it lacks reads as the zero Value.
func (m *Machine) Read(table int, node int32, field protocol.FieldRef) protocol.Value {
	if !field.Exists() {
		return protocol.Value{}
	}
	return m.Value(table, node, field.Index())
}

// Meets reports whether a node meets a condition.
func (m *Machine) Meets(table int, node int32, condition protocol.Condition) bool {
	return m.Read(table, node, condition.Field) == condition.Value
}

// Role is the index of a node's role among the protocol's.
func (m *Machine) Role(table int, node int32) int {
	role := len(m.run.Roles) - 1
	for role > 0 && !m.Meets(table, node, m.run.Roles[role].When) {
		role--
	}
	return role
}

// Status is a node's status in a slot that runs in epochs. It is the zero Status if the protocol declares none.
func (m *Machine) Status(table int, node int32) protocol.Status {
	// The statuses are mostly values of one field, which is then read once.
	var field protocol.FieldRef
	var value protocol.Value
	for i := range m.run.Statuses {
		status := &m.run.Statuses[i]
		if status.When.Field != field {
			field, value = status.When.Field, m.Read(table, node, status.When.Field)
		}
		if value == status.When.Value {
			return *status
		}
	}
	return protocol.Status{}
}

// Token is where a token is. One that is being passed stays with its sender until it is first received.
type Token struct {
	Owner sim.Label
	At    int32
	// Next is the node at which its holder has aimed it, or 0.
	Next sim.Label
}

// Tokens lists a slot's tokens by holder.
func (m *Machine) Tokens(slot int) (tokens []Token) {
	if m.run.Tokens.Exists() {
		for _, node := range m.slots[slot].members {
			tokens = m.AppendTokens(tokens, slot, node, func(int32) {})
		}
	}
	return tokens
}

// AppendTokens adds the tokens that a member of a slot holds. It calls reads with each other node on whose state that depends.
func (m *Machine) AppendTokens(tokens []Token, slot int, node int32, reads func(int32)) []Token {
	table := m.slots[slot].table
	held := func(node int32) sim.List { return m.Read(table, node, m.run.Tokens).List }
	for owner := range held(node).All() {
		tokens = append(tokens, Token{Owner: owner, At: node})
	}
	passing := m.Read(table, node, m.run.Passing).List
	for i := 0; i+1 < passing.Len(); i += 2 {
		owner := passing.At(i)
		receiver, known := m.Net().Index(passing.At(i + 1))
		if known {
			reads(receiver)
		}
		if !known || !held(receiver).Has(owner) {
			tokens = append(tokens, Token{Owner: owner, At: node, Next: passing.At(i + 1)})
		}
	}
	return tokens
}
