package command_test

import (
	"strings"
	"testing"
)

func TestAListIsNotReadAsOneNumber(t *testing.T) {
	d := fresh(t, "line:n=1200", "protocol", "tree-grower")
	for range 12 {
		do(t, d, "break woke")
	}
	for _, line := range []string{
		"remove 1,2", "crash 1,2", "select 1,2", "remove 1,100", "break woke node 1,2", "delete 1,2", "step 1,2", "goto 1,2",
		"add 20,21 0 9", "relabel 1 13,14", "set label-max 20,00", "inbox 1,2", "drop 1,2 13",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), ",") {
			t.Errorf("%s gives %v", line, err)
		}
	}
	if do(t, d, "goto 1,234", "select 1,001"); d.Cursor.Round() != 1234 || d.Cursor.Label(d.Cursor.Selected) != 1001 {
		t.Errorf("grouped digits lead to round %d and node %d", d.Cursor.Round(), d.Cursor.Label(d.Cursor.Selected))
	}
}
