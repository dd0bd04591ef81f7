package cli_test

import (
	"testing"

	"sinrdbg/internal/cli/version"
)

func TestVersionIsOneLine(t *testing.T) {
	want := outcome{stdout: "sinrdbg version " + version.Find() + "\n"}
	for _, flag := range []string{"--version", "-v"} {
		if got := run(t, []string{flag}, ""); got != want {
			t.Errorf("%s: got %+v, want %+v", flag, got, want)
		}
	}
}
