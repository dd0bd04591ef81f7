package command_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestFollowGoesToTheMessageThatWhyNames(t *testing.T) {
	scenariotest.Slow(t)
	d := open(t, scenariotest.Load(t, "demo", ""))
	do(t, d, `break leader-elected node 45 if procedure == "tree-cutter"`, "continue", "step 22 event", "mark here")
	if got := do(t, d, "why 45 type"); !strings.Contains(got, `"token of 26 for 45" from 39`) {
		t.Fatalf("why says %s", got)
	}
	followed := 0
	for _, pin := range []string{"slot auto", "slot 3", "slot 4"} {
		for _, label := range d.Cursor.Net().Labels {
			for _, variable := range []string{"type", "leader", "children", "tokens", "type slot 2"} {
				question := fmt.Sprint(label, " ", variable)
				why := do(t, d, "goto here", pin, "why "+question)
				named := regexp.MustCompile(`".*" from \d+`).FindString(why)
				if named == "" {
					continue
				}
				result, err := d.Exec(t.Context(), "follow "+question)
				if err != nil || !strings.HasSuffix(result.Stop, named) {
					t.Fatalf("%s: why %s names %s, but follow says %q, %v", pin, question, named, result.Stop, err)
				}
				do(t, d, "return")
				followed++
			}
		}
	}
	if followed < 50 {
		t.Errorf("only %d causes were followed", followed)
	}
}

func TestAListInWordsKeepsItsBracketsInASentence(t *testing.T) {
	d := open(t, scenariotest.Load(t, "backbone", ""))
	do(t, d, "goto end")
	for _, line := range []string{"why 8 routes", "history 8"} {
		if got := printed(t, d, line); strings.Contains(got, "to to") || line[0] == 'w' && !strings.Contains(got, "to [to 1 via") {
			t.Errorf("%s:\n%s", line, got)
		}
	}
}
