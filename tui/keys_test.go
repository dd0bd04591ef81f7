package tui

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
)

func TestTheKeyReferenceIsCurrent(t *testing.T) {
	tables := map[string][][]string{}
	for _, b := range builtIn(t, "demo").allBindings() {
		if tables[b.Group] == nil {
			tables[b.Group] = [][]string{{"Keys", "Do"}}
		}
		tables[b.Group] = append(tables[b.Group], []string{"`" + strings.ReplaceAll(b.Names(), " ", "` `") + "`", b.Help})
	}
	golden.Tables(t, "../docs/keys.md", tables)
}

func TestNoKeyDoesTwoThings(t *testing.T) {
	var taken []string
	for _, kind := range panes.Kinds() {
		taken = append(taken, kind.Key)
	}
	for _, b := range builtIn(t, "demo").allBindings() {
		for _, key := range b.KeyList() {
			if b.Group == env.EditingKeys {
				key = "in edit mode, " + key
			}
			if slices.Contains(taken, key) {
				t.Errorf("%s is bound twice", key)
			}
			taken = append(taken, key)
		}
	}
}
