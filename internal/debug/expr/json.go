package expr

import (
	"context"
	"encoding/json"
	"reflect"

	"sinrdbg/internal/words"
)

// JSON is Print with text in quotes, so that it can be told from any other value.
func (x *Expression) JSON(ctx context.Context, at Context) (string, error) {
	return x.quoted(x.run(ctx, at))
}

// JSON evaluates the expression as Expression.JSON does.
func (t *Tracker) JSON(ctx context.Context, at Context) (string, error) {
	return t.quoted(t.run(ctx, at))
}

func (x *Expression) quoted(result reflect.Value, err error) (string, error) {
	if err != nil || result.Kind() != reflect.String {
		return x.format(result, err)
	}
	quoted, err := json.Marshal(result.String())
	return words.SafeJSON(quoted), err
}
