package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// output carries out a command line, and returns its exit status with all that it printed.
func output(t testing.TB, args ...string) (status int, text string) {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "output"))
	if err != nil {
		t.Fatal(err)
	}
	stdout, stderr := os.Stdout, os.Stderr
	os.Stdout, os.Stderr = file, file
	status = run(args...)
	os.Stdout, os.Stderr = stdout, stderr
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(file.Name())
	if err != nil {
		t.Fatal(err)
	}
	return status, string(content)
}

func TestTheCursorIsNeeded(t *testing.T) {
	for protocol, want := range map[string]int{"token-transfer": 0, "small-grower": 0, "no-cursor": 1} {
		status, text := output(t, "run", "testdata/stall.toml", "--protocol", protocol)
		if status != want || strings.Contains(text, "holds 23 roots") != (want == 1) {
			t.Errorf("%s exits with %d, want %d:\n%s", protocol, status, want, text)
		}
	}
}

// BenchmarkGuards gives the cost of a network in a hunt. One of 8 networks guards them all, and a longer one a sample.
func BenchmarkGuards(b *testing.B) {
	for _, c := range []struct {
		name, protocol string
		seedsInAHunt   int
	}{
		{name: "built-in", protocol: "token-transfer", seedsInAHunt: 400},
		{name: "sample-guarded", protocol: "small-grower", seedsInAHunt: 400},
		{name: "all-guarded", protocol: "small-grower", seedsInAHunt: 8},
	} {
		b.Run(c.name, func(b *testing.B) {
			const networks = 400
			for b.Loop() {
				for first := 1; first <= networks; first += c.seedsInAHunt {
					seeds := fmt.Sprintf("%d..%d", first, first+c.seedsInAHunt-1)
					if status, text := output(b, "hunt", "--protocol", c.protocol, "--seeds", seeds, "--jobs", "1"); status != 0 {
						b.Fatal(text)
					}
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*networks), "ms/network")
		})
	}
}

func TestTheGuardsChangeNoResult(t *testing.T) {
	t.Chdir(t.TempDir())
	lastRows := func(protocol, seeds string) string {
		_, text := output(t, "sweep", "--protocol", protocol, "--nodes", "9", "--label-max", "64", "--ssf-c", "2", "--seeds", seeds)
		return strings.Join(regexp.MustCompile(`.*seed=(9|1\d),.*`).FindAllString(text, -1), "\n")
	}
	// These seeds are in the sample only when the sweep begins with them.
	for _, protocol := range []string{"small-grower", "small-wakeup"} {
		if guarded, unguarded := lastRows(protocol, "9..12"), lastRows(protocol, "1..12"); guarded == "" || guarded != unguarded {
			t.Errorf("with the guards:\n%s\nand without:\n%s", guarded, unguarded)
		}
	}
}
