// Package expr compiles and evaluates the expressions of conditions, watches and invariants.
package expr

import (
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// Scope holds the types of a protocol's expressions. They are built at run
// time from its fields, so that a typo is caught when it is entered.
type Scope struct {
	// run is read only for what its branches share with it.
	run    *engine.Run
	fields []ownField
	// slot has the slot's number and the protocol's fields. node has those after the built-in ones, and then slots.
	slot, node, box, env reflect.Type
	// event and message end with their contents. In node, traffic comes just before slots.
	event, message  reflect.Type
	eventContents   []protocol.Content[*evaluation]
	messageContents []protocol.Content[sim.Message]
	traffic         []trafficField
	// variables are the common ones and then the protocol's counts, of which each box has boxCounts.
	variables []Variable
	boxCounts []protocol.Count
	// values lists, by name, the texts that a field or function can have.
	values   map[string][]string
	inEpochs bool
	// uncheckedKinds is for TakeUncheckedKinds.
	uncheckedKinds []string
	// procedureChanges are the rounds on either side of each change of procedure, or nil where slots take turns.
	procedureChanges []int64
}

// ownField is a field of the protocol under one of its names.
type ownField struct {
	name string
	kind protocol.Kind
	// index is the field's place in the description.
	index int
	// isAlias marks a second name, which is left out when a whole node is printed.
	isAlias bool
}

func ownFields(fields []protocol.FieldInfo) (own []ownField) {
	for i, field := range fields {
		for _, name := range field.Names() {
			own = append(own, ownField{name: name, kind: field.Kind, index: i, isAlias: name != field.Name})
		}
	}
	return own
}

func (f ownField) member() reflect.StructField {
	m := member(f.name, fieldTypes[f.kind])
	if f.isAlias {
		m.Tag = reflect.StructTag(fmt.Sprintf(`expr:%q json:"-"`, f.name))
	}
	return m
}

// NewScope returns the scope for a run and its branches.
func NewScope(run *engine.Run) *Scope {
	s := &Scope{fields: ownFields(run.Fields), traffic: trafficFieldsOf(run)}
	s.learnContents(run.Contents)
	s.learnRun(run)
	s.variables = slices.Clone(commonVariables)
	s.run = run
	for i, count := range run.Counts {
		read := func(e *evaluation) int { return e.count(i) }
		s.variables = append(s.variables, typed(Variable{Name: count.Name, Help: count.Help}, read))
		if count.PerBox {
			s.boxCounts = append(s.boxCounts, count)
		}
	}
	s.box = boxType(s.boxCounts)
	s.variables[s.indexOf("boxes")].Help = boxesHelp(s.boxCounts)
	s.buildTypes()
	return s
}

var fieldTypes = map[protocol.Kind]reflect.Type{
	protocol.Int:  reflect.TypeFor[int](),
	protocol.Bool: reflect.TypeFor[bool](),
	protocol.Text: reflect.TypeFor[string](),
	protocol.List: reflect.TypeFor[[]int](),
}

func (s *Scope) buildTypes() {
	var own, builtIn, traffic, env []reflect.StructField
	for _, field := range s.fields {
		own = append(own, field.member())
	}
	for _, field := range nodeFields {
		builtIn = append(builtIn, member(field.Name, field.of))
	}
	s.slot = reflect.StructOf(append([]reflect.StructField{member("slot", reflect.TypeFor[int]())}, own...))
	slots := member("slots", reflect.SliceOf(s.slot))
	for _, field := range s.traffic {
		traffic = append(traffic, field.member())
	}
	s.node = reflect.StructOf(append(slices.Concat(builtIn, own, traffic), slots))
	for _, v := range s.variables {
		env = append(env, member(v.Name, v.of(s)))
	}
	s.env = reflect.StructOf(env)
}

func (s *Scope) nodesType() reflect.Type { return reflect.SliceOf(s.node) }

// member is a field of a struct, under the name by which expressions and JSON know it.
func member(name string, t reflect.Type) reflect.StructField {
	return reflect.StructField{Name: "F" + name, Type: t, Tag: reflect.StructTag(fmt.Sprintf(`expr:%q json:%q`, name, name))}
}

func (s *Scope) nodeFunc() reflect.Type {
	return reflect.FuncOf([]reflect.Type{reflect.TypeFor[int](), reflect.TypeFor[[]int]()}, []reflect.Type{s.node}, true)
}

// Names lists the variables.
func (s *Scope) Names() []string { return tags(s.env) }

// Members lists what can follow a dot.
func (s *Scope) Members() []string {
	members := slices.Concat(tags(s.node), tags(s.box), tags(reflect.TypeFor[tokenValue]()), tags(s.event), tags(s.message))
	slices.Sort(members)
	return slices.Compact(members)
}

func tags(t reflect.Type) (names []string) {
	for field := range t.Fields() {
		names = append(names, field.Tag.Get("expr"))
	}
	return names
}

func (s *Scope) indexOf(name string) int {
	return slices.IndexFunc(s.variables, func(v Variable) bool { return v.Name == name })
}
