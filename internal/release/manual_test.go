package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var fontChange = regexp.MustCompile(`\\f[BIPR]`)

// plain returns a command's page with the escapes of roff undone.
func plain(t *testing.T, root *cobra.Command) string {
	t.Helper()
	roff, err := manual(root, edition{Version: "abc", Date: "2026-01-02"})
	if err != nil {
		t.Fatal(err)
	}
	unescape := strings.NewReplacer(`\-`, "-", `\(aq`, "'", `\(ti`, "~", `\&`, "", `\\`, `\`)
	return unescape.Replace(fontChange.ReplaceAllString(string(roff), ""))
}

// part returns the text from a heading to the next.
func part(t *testing.T, page, heading string) string {
	t.Helper()
	_, rest, found := strings.Cut(page, "\n"+heading)
	if !found {
		t.Fatalf("the page lacks %q", heading)
	}
	return regexp.MustCompile(`\n\.S[HS] `).Split(rest, 2)[0]
}

func TestThePageDescribesEveryCommandAndFlag(t *testing.T) {
	root := commands()
	page := plain(t, root)
	shared := part(t, page, ".SH SCENARIO OPTIONS")
	for _, cmd := range append(root.Commands(), root) {
		text := part(t, page, ".SH OPTIONS") + shared
		if cmd != root {
			text = part(t, page, ".SS "+cmd.Use)
			if !strings.Contains(part(t, page, ".SH SYNOPSIS"), "\n.br\nsinrdbg "+cmd.Use) {
				t.Errorf("the synopsis has no line for %s", cmd.Name())
			}
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && (!strings.Contains(text, "--"+f.Name) || !strings.Contains(text+shared, f.Usage)) {
				t.Errorf("%s --%s is not described", cmd.Name(), f.Name)
			}
		})
	}
}

func TestThePageAgreesWithTheDocsOnExitStatuses(t *testing.T) {
	docs, err := os.ReadFile("../../docs/command-line.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile(`(?m)^\| (\d+) \|`).FindAllStringSubmatch(string(docs), -1)
	statuses := part(t, plain(t, commands()), ".SH EXIT STATUS")
	if listed := strings.Count(statuses, ".TP\n"); listed != len(rows) {
		t.Errorf("the page lists %d statuses, and the docs %d", listed, len(rows))
	}
	for _, row := range rows {
		if !strings.Contains(statuses, ".TP\n"+row[1]+"\n") {
			t.Errorf("the page lacks status %s", row[1])
		}
	}
}

func TestHelpTextIsNotReadAsMarkup(t *testing.T) {
	const usage = "a *b* _c_ <d> [e](f) `g` h|i \\j #k"
	root := &cobra.Command{Use: "sinrdbg"}
	root.Flags().Bool("odd", false, usage)
	if options := part(t, plain(t, root), ".SH OPTIONS"); !strings.Contains(options, usage) {
		t.Errorf("the usage was changed:%s", options)
	}
}

func TestTheFilesAreWrittenAndRoffAcceptsThePage(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "generated")
	if err := write(folder, edition{Version: "abc", Date: "2026-01-02"}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"sinrdbg.1":    `.TH SINRDBG 1 "2026-01-02" "sinrdbg abc"`,
		"sinrdbg.bash": "-F __start_sinrdbg sinrdbg",
		"sinrdbg.zsh":  "#compdef sinrdbg",
		"sinrdbg.fish": "complete -c sinrdbg",
	} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil || !strings.Contains(string(content), want) {
			t.Errorf("%s lacks %q (%v)", name, want, err)
		}
	}
	if _, err := exec.LookPath("groff"); err != nil {
		t.Skip("groff is not installed")
	}
	groff := exec.CommandContext(t.Context(), "groff", "-man", "-Tutf8", "-ww", "-z", filepath.Join(folder, "sinrdbg.1"))
	if warnings, err := groff.CombinedOutput(); err != nil || len(warnings) > 0 {
		t.Errorf("groff: %v\n%s", err, warnings)
	}
}
