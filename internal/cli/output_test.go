package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
)

var searches = []struct{ args, result string }{
	{args: "hunt --ssf-c 1 --label-max 64 --nodes 8 --seeds 1..50", result: "shrunk from 8"},
	{args: "hunt --adversary --nodes 8 --ssf-c 3 --seed 7 --claim dilution", result: "seed 7 violates"},
	{args: "hunt --tighten star-tokens --nodes 5 --tries 9", result: " of 21, or "},
	{args: "verify --as-printed deaf-leader --nodes 4", result: "the smallest has"},
	{args: "sweep --nodes 4 --seeds 1..1"},
}

func TestSearchesCheckTheirOutputFirst(t *testing.T) {
	isolate(t)
	if err := os.WriteFile("file", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, search := range searches {
		got := run(t, strings.Fields(search.args+" -o file/out"), "")
		if got.status != 2 || got.stdout != "" || !strings.HasPrefix(got.stderr, "sinrdbg: file") || !strings.Contains(got.stderr, "-o names") {
			t.Errorf("%s: %+v", search.args, got)
		}
	}
}

// folderRemover takes a folder away as soon as a search says anything.
type folderRemover struct {
	strings.Builder
	folder string
}

func (r *folderRemover) Write(text []byte) (int, error) {
	_ = os.Remove(r.folder) // it is gone after the first time
	return r.Builder.Write(text)
}

func TestAResultOutlivesItsFolder(t *testing.T) {
	scenariotest.Slow(t)
	for _, search := range searches[:len(searches)-1] {
		for _, hasSpareFolder := range []bool{true, false} {
			isolate(t)
			spare := t.TempDir()
			for _, name := range []string{"TMPDIR", "TMP"} {
				t.Setenv(name, filepath.Join(spare, "out"))
			}
			if err := os.Mkdir("out", 0o700); err != nil {
				t.Fatal(err)
			}
			if hasSpareFolder {
				if err := os.Mkdir(os.TempDir(), 0o700); err != nil {
					t.Fatal(err)
				}
			}
			output := &folderRemover{folder: "out"}
			app := cli.App{Stdout: output, Stderr: output, Protocols: registry.BuiltIn()}
			status := app.Run(strings.Fields(search.args + " -o out/found.toml"))
			text := output.String()
			if status != 2 || !strings.Contains(text, search.result) || strings.Contains(text, "wrote out") {
				t.Fatalf("%s: status %d, %s", search.args, status, text)
			}
			copies, _ := filepath.Glob(filepath.Join(os.TempDir(), "*found.toml"))
			switch {
			case !hasSpareFolder && !strings.Contains(text, "protocol = "):
				t.Errorf("%s did not print its network: %s", search.args, text)
			case hasSpareFolder && (len(copies) != 1 || !strings.Contains(text, copies[0]) || run(t, []string{"run", copies[0]}, "").status == 2):
				t.Errorf("%s kept %v: %s", search.args, copies, text)
			}
			for _, name := range []string{"TMPDIR", "TMP"} {
				t.Setenv(name, spare)
			}
		}
	}
}
