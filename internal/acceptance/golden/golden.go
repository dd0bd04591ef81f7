// Package golden keeps files that tests generate, the docs among them, from drifting.
package golden

import (
	"flag"
	"os"
	"strings"
	"testing"
)

// Update is set when expected files are to be rewritten.
var Update = flag.Bool("update", false, "rewrite generated docs and expected output")

// Read returns a file's content.
func Read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// Write replaces a file.
func Write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// Expect compares a file with what it should hold, or rewrites it under -update.
func Expect(t *testing.T, path, fresh string) {
	t.Helper()
	if *Update {
		Write(t, path, fresh)
	}
	have, want := strings.Split(Read(t, path), "\n"), strings.Split(fresh, "\n")
	for i := range max(len(have), len(want)) {
		if i >= len(have) || i >= len(want) || have[i] != want[i] {
			t.Fatalf("%s differs from line %d on, where it should have\n%s\nIf that is intended, run this package's tests with -update.",
				path, i+1, strings.Join(want[min(i, len(want)):min(i+5, len(want))], "\n"))
		}
	}
}

// Tables is Expect for the generated parts of a page. Each stands between <!-- NAME --> and <!-- end -->.
// A table's first row is its heading.
func Tables(t *testing.T, path string, tables map[string][][]string) {
	t.Helper()
	const end = "<!-- end -->"
	page := Read(t, path)
	for name, rows := range tables {
		start := "<!-- " + name + " -->\n"
		before, rest, _ := strings.Cut(page, start)
		_, after, found := strings.Cut(rest, end)
		if !found || len(rows) < 2 {
			t.Fatalf("%s has no place for the table %s, or it is empty", path, name)
		}
		page = before + start + markdown(rows) + end + after
	}
	Expect(t, path, page)
}

func markdown(rows [][]string) string {
	var text strings.Builder
	for i, row := range rows {
		for _, cell := range row {
			text.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
		}
		if text.WriteString("|\n"); i == 0 {
			text.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return text.String()
}
