package protocol

import (
	"strconv"

	"sinrdbg/sim"
)

// Kind is the type of a field.
type Kind uint8

// The kinds of field.
const (
	Int Kind = iota
	Bool
	Text
	List
)

// Value is a field's value. The member for its kind is set; a List may also carry its wording in Text.
type Value struct {
	Kind Kind
	Int  int64
	Bool bool
	Text string
	List sim.List
}

// IsZero reports whether the value is 0, false or empty.
func (v Value) IsZero() bool { return v == Value{Kind: v.Kind} }

func (v Value) String() string {
	switch {
	case v.Kind == Int:
		return strconv.FormatInt(v.Int, 10)
	case v.Kind == Bool:
		return strconv.FormatBool(v.Bool)
	case v.Kind == Text || v.Text != "":
		return v.Text
	}
	return "[" + v.List.String() + "]"
}

// Field is a sim.Field with the choices that only the built-in protocols need.
type Field[S comparable] struct {
	sim.Field[S]
	// InState puts the field in the JSON state, which scripts may rely on for good.
	InState bool
	// WhileAsleep, if set, is the text field's value until the node wakes.
	WhileAsleep string
	// Word words a list whose items come in pairs or triples.
	Word func(sim.List) string
}

// FieldInfo describes a field apart from any state.
type FieldInfo struct {
	Name    string
	Help    string
	Kind    Kind
	InState bool
	// WhileAsleep, if set, is the text field's value until the node wakes.
	WhileAsleep string
}

// Info describes the field.
func (f *Field[S]) Info() FieldInfo {
	info := FieldInfo{Name: f.Name, Help: f.Help, InState: f.InState, WhileAsleep: f.WhileAsleep}
	switch {
	case f.Bool != nil:
		info.Kind = Bool
	case f.Text != nil:
		info.Kind = Text
	case f.List != nil:
		info.Kind = List
	}
	return info
}

// Read returns the field's value in a state.
func (f *Field[S]) Read(state *S) Value {
	switch {
	case f.Bool != nil:
		return Value{Kind: Bool, Bool: f.Bool(state)}
	case f.Text != nil:
		return Value{Kind: Text, Text: f.Text(state)}
	case f.List == nil:
		return Value{Kind: Int, Int: f.Int(state)}
	}
	value := Value{Kind: List, List: f.List(state)}
	if f.Word != nil && value.List.Len() > 0 {
		value.Text = f.Word(value.List)
	}
	return value
}
