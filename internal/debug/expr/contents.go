package expr

import (
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// The fields that every event and message has. The named contents follow them.
type (
	eventValue struct {
		Kind    string `expr:"kind" json:"kind"`
		Node    int    `expr:"node" json:"node"`
		Peer    int    `expr:"peer" json:"peer"`
		Subject int    `expr:"subject" json:"subject"`
	}
	messageValue struct {
		Kind string  `expr:"kind" json:"kind"`
		From int     `expr:"from" json:"from"`
		Text string  `expr:"text" json:"text"`
		SINR float64 `expr:"sinr" json:"sinr"`
	}
)

var commonEventContents = []protocol.Content[*evaluation]{
	{Name: "members", Kind: protocol.List, Help: "`epoch-started`: the labels that take part",
		Read: func(e *evaluation) protocol.Value {
			return protocol.Value{List: sim.ListOf(e.Net().LabelsOf(e.epochMembers())...)}
		}},
	{Name: "largest_set", Help: "`epoch-started`: the size of their largest connected set",
		Read: func(e *evaluation) (size protocol.Value) {
			if members := e.epochMembers(); members != nil {
				for _, set := range e.Net().ConnectedSets(members) {
					size.Int = max(size.Int, int64(len(set)))
				}
			}
			return size
		}},
	{Name: "claim", Kind: protocol.Text, Help: "`claim-violated`: the claim's id",
		Read: func(e *evaluation) protocol.Value {
			if e.Event.Kind != record.ClaimViolated || e.ClaimIDs == nil {
				return protocol.Value{}
			}
			return protocol.Value{Text: e.ClaimIDs()[e.Event.Subject]}
		}},
}

var commonMessageContents = []protocol.Content[sim.Message]{
	{Name: "about", Help: "the label that it carries, or 0", Read: func(m sim.Message) protocol.Value { return protocol.Value{Int: int64(m.About)} }},
	{Name: "number", Help: "the number that it carries, or 0", Read: func(m sim.Message) protocol.Value { return protocol.Value{Int: m.Number} }},
	{Name: "list", Kind: protocol.List, Help: "the list that it carries", Read: func(m sim.Message) protocol.Value { return protocol.Value{List: m.List} }},
}

func (s *Scope) learnContents(declared protocol.Contents) {
	s.eventContents = slices.Clone(commonEventContents)
	for _, c := range declared.EventContents {
		read := func(e *evaluation) protocol.Value {
			return c.Read(protocol.EventAtNode{Event: e.Event, Variable: e.variableOfEventNode})
		}
		s.eventContents = append(s.eventContents, protocol.Content[*evaluation]{Name: c.Name, Help: c.Help, Kind: c.Kind, Read: read})
	}
	s.messageContents = slices.Concat(commonMessageContents, declared.MessageContents)
	s.event = withContents(reflect.TypeFor[eventValue](), s.eventContents)
	s.message = withContents(reflect.TypeFor[messageValue](), s.messageContents)
}

// withContents adds fields to a struct. JSON leaves out the empty ones, since most kinds carry few of them.
func withContents[T any](common reflect.Type, contents []protocol.Content[T]) reflect.Type {
	fields := slices.Collect(common.Fields())
	for _, c := range contents {
		field := member(c.Name, fieldTypes[c.Kind])
		field.Tag = reflect.StructTag(fmt.Sprintf(`expr:%q json:"%[1]s,omitempty"`, c.Name))
		fields = append(fields, field)
	}
	return reflect.StructOf(fields)
}

// Contents lists the name and help of each value that events and messages carry.
func (s *Scope) Contents() (list []Variable) {
	for _, c := range s.eventContents {
		list = append(list, Variable{Name: "event." + c.Name, Help: c.Help})
	}
	for _, c := range s.messageContents {
		list = append(list, Variable{Name: "message." + c.Name, Help: c.Help})
	}
	return list
}

// fillContents builds a value of a type made by withContents. It reads the contents that are mentioned, if there is a carrier.
func fillContents[T any](x *Expression, of reflect.Type, common reflect.Value, contents []protocol.Content[T], carrier *T) reflect.Value {
	value := reflect.New(of).Elem()
	for i := range common.NumField() {
		value.Field(i).Set(common.Field(i))
	}
	for i, c := range contents {
		if !x.mentions(c.Name) {
			continue
		}
		var read protocol.Value
		if carrier != nil {
			read = c.Read(*carrier)
		}
		read.Kind = c.Kind
		setField(value.Field(common.NumField()+i), read)
	}
	return value
}

func (e *evaluation) event() reflect.Value {
	s := e.expression.scope
	if e.Event.Kind == nil {
		return fillContents(e.expression, s.event, reflect.ValueOf(eventValue{}), s.eventContents, nil)
	}
	common := eventValue{Kind: e.Event.Kind.Name, Node: int(e.Event.Node), Peer: int(e.Event.Peer), Subject: int(e.Event.Subject)}
	return fillContents(e.expression, s.event, reflect.ValueOf(common), s.eventContents, &e)
}

func (e *evaluation) epochMembers() []int32 {
	if e.Event.Kind != record.EpochStarted {
		return nil
	}
	place, _ := e.Run().Schedule.Locate(e.Event.Round)
	return e.Members(place.Slot)
}

func (e *evaluation) variableOfEventNode(field protocol.FieldRef) protocol.Value {
	place, _ := e.Run().Schedule.Locate(e.Event.Round)
	return e.Value(place.Table(), e.find(int(e.Event.Node)), field.Index())
}

// message is what the event's peer is transmitting, or else what its node is.
func (e *evaluation) message() reflect.Value {
	s, channel := e.expression.scope, e.channel()
	for _, label := range []sim.Label{e.Event.Peer, e.Event.Node} {
		from, known := e.Net().Index(label)
		if !known || !channel.Transmits(from) {
			continue
		}
		m := channel.Message(from)
		common := messageValue{Kind: m.Kind.Name, From: int(m.From)}
		if e.expression.mentions("text") {
			common.Text = m.String()
		}
		if to, known := e.Net().Index(e.Event.Node); known && to != from && e.expression.mentions("sinr") {
			common.SINR = channel.SINR(from, to)
		}
		return fillContents(e.expression, s.message, reflect.ValueOf(common), s.messageContents, &m)
	}
	return fillContents(e.expression, s.message, reflect.ValueOf(messageValue{}), s.messageContents, nil)
}

// readsContents reports whether the value may depend on what a message says, beyond its kind.
func (x *Expression) readsContents() bool {
	mentioned := func(c protocol.Content[sim.Message]) bool { return x.mentions(c.Name) }
	return x.usesAny("message") && (x.mentions("text") || slices.ContainsFunc(x.scope.messageContents, mentioned))
}
