package engine

import (
	"fmt"
	"strings"
	"testing"
)

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "lost") {
			t.Errorf("the caller got %s", cause)
		}
	}()
	var group workGroup
	group.Go(func() {})
	group.Go(func() { panic("lost") })
	group.Wait()
}
