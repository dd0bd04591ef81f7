package expr

import (
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/engine"
)

// trafficField is a count that every node has. It takes a replay, so it is read only where it is named,
// and a whole node is printed without it.
type trafficField struct {
	name, help string
	read       func(engine.Traffic) int64
}

var trafficFields = []trafficField{
	{"sent", "its `transmitted` events so far", func(t engine.Traffic) int64 { return t.Sent }},
	{"received", "its `received` events so far", func(t engine.Traffic) int64 { return t.Received }},
	{"lost", "its `collision` events so far", func(t engine.Traffic) int64 { return t.Lost }},
}

// trafficFieldsOf leaves out those whose names a protocol has given to variables of its own.
func trafficFieldsOf(run *engine.Run) []trafficField {
	return slices.DeleteFunc(slices.Clone(trafficFields), func(f trafficField) bool { return run.Field(f.name).Exists() })
}

func (f trafficField) member() reflect.StructField {
	m := member(f.name, reflect.TypeFor[int]())
	m.Tag = reflect.StructTag(fmt.Sprintf(`expr:%q json:"-"`, f.name))
	return m
}

// ReadsTraffic reports whether the value may depend on how much a node has sent, received or lost.
func (x *Expression) ReadsTraffic() bool { return x.traffic }

func (e *evaluation) fillTraffic(value reflect.Value, node int32) {
	traffic, err := e.trafficOf(node)
	if err != nil {
		e.trafficErr = err
	}
	s := e.expression.scope
	for i, field := range s.traffic {
		value.Field(len(nodeFields) + len(s.fields) + i).SetInt(field.read(traffic))
	}
}

func (e *evaluation) trafficOf(node int32) (engine.Traffic, error) {
	// Up to so many nodes, counting each by itself costs less than counting all.
	const few = 2
	if e.trafficErr != nil {
		return engine.Traffic{}, e.trafficErr
	}
	x := e.expression
	if x.namesEveryNode && !x.usesAny("nodes") && len(slices.Compact(slices.Sorted(slices.Values(x.Labels)))) <= few {
		return e.Run().TrafficOf(e.ctx, e.Round(), node)
	}
	all, err := e.Run().Traffic(e.ctx, e.Round())
	if err != nil {
		return engine.Traffic{}, err
	}
	return all[node], nil
}
