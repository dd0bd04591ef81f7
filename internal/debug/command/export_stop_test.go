package command

import (
	"context"
	"errors"
	"testing"
)

func TestAPictureIsAbandonedWhenTheUserStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	content, err := (&call{ctx: ctx}).draw(func() ([]byte, error) {
		stop()
		<-t.Context().Done()
		return []byte("too late"), nil
	})
	if content != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %q and %v", content, err)
	}
}
