package expr

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	"sinrdbg/internal/words"
)

// Print evaluates the expression. Text is given bare, and anything else as JSON.
func (x *Expression) Print(ctx context.Context, at Context) (string, error) {
	return x.format(x.run(ctx, at))
}

func (x *Expression) format(result reflect.Value, err error) (string, error) {
	if err != nil {
		return "", err
	}
	if result.Kind() == reflect.String {
		return words.Line(result.String()), nil
	}
	text, err := x.limits.appendJSON(nil, result)
	if err != nil && !errors.Is(err, context.Canceled) {
		err = fmt.Errorf("%s has no value that can be printed", words.Quote(x.Source))
	}
	return words.SafeJSON(text), err
}

// appendJSON can be stopped, and goes beyond encoding/json in taking keys that are not text, and infinities.
func (l *limits) appendJSON(text []byte, value reflect.Value) (_ []byte, err error) {
	if value.Kind() == reflect.Interface {
		value = value.Elem()
	}
	switch {
	case !value.IsValid():
		return append(text, "null"...), nil
	case value.Kind() == reflect.Float64 && (math.IsInf(value.Float(), 0) || math.IsNaN(value.Float())):
		return fmt.Append(text, value.Float()), nil
	case value.Kind() == reflect.Map:
		return l.appendMap(text, value)
	case value.Kind() == reflect.Slice && !value.IsNil() && value.Type().Elem().Kind() != reflect.Uint8:
		text = append(text, '[')
		for i := 0; i < value.Len() && err == nil; i++ {
			if i > 0 {
				text = append(text, ',')
			}
			text, err = l.appendJSON(text, value.Index(i))
		}
		return append(text, ']'), err
	}
	encoded, err := json.Marshal(value.Interface())
	return append(text, encoded...), cmp.Or(err, l.stopped())
}

func (l *limits) appendMap(text []byte, value reflect.Value) (_ []byte, err error) {
	type entry struct {
		name   string
		number float64
		value  reflect.Value
	}
	var entries []entry
	for key, item := range value.Seq2() {
		next := entry{name: fmt.Sprint(key), value: item}
		if key.Kind() == reflect.Interface && key.Elem().Kind() != reflect.String {
			next.number, _ = strconv.ParseFloat(next.name, 64) // keys that are no numbers go by name
		}
		entries = append(entries, next)
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.name, b.name)) })
	text = append(text, '{')
	for i := 0; i < len(entries) && err == nil; i++ {
		if i > 0 {
			text = append(text, ',')
		}
		name, _ := json.Marshal(entries[i].name) // any text can be encoded
		text, err = l.appendJSON(append(append(text, name...), ':'), entries[i].value)
	}
	return append(text, '}'), err
}
