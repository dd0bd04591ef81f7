package expr

import (
	"fmt"
	"reflect"

	"sinrdbg/internal/words"
)

// Quantity checks an expression that must be a number. One whose type shows only when it is evaluated passes.
func (s *Scope) Quantity(source string) (*Expression, error) {
	x, err := s.Compile(source)
	if err != nil {
		return nil, err
	}
	if zero := reflect.Zero(x.result); !zero.CanInt() && !zero.CanUint() && !zero.CanFloat() && zero.Kind() != reflect.Interface {
		return nil, fmt.Errorf("%s is not a number", words.Quote(x.Source))
	}
	return x, nil
}
