package expr

import (
	"context"
	"encoding/json"
	"reflect"

	"sinrdbg/internal/words"
)

// JSON is Print with text in quotes, so that it can be told from any other value.
func (x *Expression) JSON(ctx context.Context, at Context) (string, error) {
	result, err := x.run(ctx, at)
	if err != nil || result.Kind() != reflect.String {
		return x.format(result, err)
	}
	quoted, err := json.Marshal(result.String())
	return words.SafeJSON(quoted), err
}
