package command_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestHelpExplainsCommandsAndTerms(t *testing.T) {
	d := open(t, scenariotest.Load(t, "demo", ""))
	for word, want := range map[string][]string{
		"epoch":            {"One run of a slot's procedures"},
		"Epochs":           {"One run of a slot's procedures"},
		"slot":             {"Pin one slot", "guesses that"},
		"selective family": {"any c labels"},
		"tree grower":      {"Algorithm 2"},
		"Inv1":             {"two leaders"},
		"lemma 7":          {"Lemma 7", "election"},
		"token-passed":     {"a token arrives"},
		"my_leader":        {"the variable my_leader"},
		"r":                {"lone sender"},
		"R":                {"claims"},
		"backwards":        {"rev COMMAND"},
		"terms":            {"SINR", "connector"},
	} {
		for _, part := range want {
			if got := do(t, d, "help "+word); !strings.Contains(got, part) {
				t.Errorf("help %s lacks %q:\n%s", word, part, got)
			}
		}
	}
	if _, err := d.Exec(t.Context(), "help epcoh"); err == nil || !strings.Contains(err.Error(), `"epoch"`) {
		t.Errorf("a typo gives %v", err)
	}
}
