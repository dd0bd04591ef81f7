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

// Field reads one variable from a node's state.
type Field[S comparable] struct {
	sim.Field[S]
	Traits
	// Word, if set, puts into words a list whose items come in pairs or triples.
	Word func(sim.List) string
}

// Traits say how a field is shown and checked.
type Traits struct {
	// PaperName is what the published pseudocode calls the field, if that is not its name. It answers to both.
	PaperName string
	// Caution, if set, is said whenever an expression reads the field.
	Caution string
	// AlwaysShown keeps the field in the inspector while it is empty.
	AlwaysShown bool
	// ZeroIsNone marks a number, such as a label, for which 0 means that there is none.
	ZeroIsNone bool
	// WhileAsleep, if set, is the text field's value until the node wakes.
	// Such a field means something only in a stage that runs in epochs.
	WhileAsleep string
	// Texts lists all that a text field can be, if that is known, so that a typo in a condition is caught.
	Texts []string
}

// FieldInfo describes a field apart from any state.
type FieldInfo struct {
	Name string
	Help string
	Kind Kind
	Traits
}

// Names lists what the field answers to.
func (f FieldInfo) Names() []string {
	if f.PaperName == "" {
		return []string{f.Name}
	}
	return []string{f.Name, f.PaperName}
}

// Title is the field's name, with the paper's beside it.
func (f FieldInfo) Title() string {
	if f.PaperName == "" {
		return f.Name
	}
	return f.Name + " (" + f.PaperName + ")"
}

// Describe returns what a description says about fields.
func Describe[S comparable](fields []Field[S]) []FieldInfo {
	infos := make([]FieldInfo, len(fields))
	for i, f := range fields {
		infos[i] = FieldInfo{Name: f.Name, Help: f.Help, Traits: f.Traits}
		switch {
		case f.Bool != nil:
			infos[i].Kind = Bool
		case f.Text != nil:
			infos[i].Kind = Text
		case f.List != nil:
			infos[i].Kind = List
		}
	}
	return infos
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

// Differs reports whether the field's value is not the same in two states. Unlike Read, it words no list.
func (f *Field[S]) Differs(a, b *S) bool {
	switch {
	case f.Bool != nil:
		return f.Bool(a) != f.Bool(b)
	case f.Text != nil:
		return f.Text(a) != f.Text(b)
	case f.List == nil:
		return f.Int(a) != f.Int(b)
	}
	return f.List(a) != f.List(b)
}

// FieldRef refers to a field of a description. The zero FieldRef refers to none.
type FieldRef struct{ number int }

// Exists reports whether there is such a field.
func (f FieldRef) Exists() bool { return f.number > 0 }

// Index is the field's place in Description.Fields, or −1.
func (f FieldRef) Index() int { return f.number - 1 }

// Is returns the condition that a text field has a value.
func (f FieldRef) Is(text string) Condition {
	return Condition{Field: f, Value: Value{Kind: Text, Text: text}}
}

// IsTrue returns the condition that a boolean field is set.
func (f FieldRef) IsTrue() Condition {
	return Condition{Field: f, Value: Value{Kind: Bool, Bool: true}}
}

// Condition says that a field has a value. Every node meets the zero Condition.
type Condition struct {
	Field FieldRef
	Value Value
}
