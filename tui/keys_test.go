package tui

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
)

func TestTheKeyReferenceIsCurrent(t *testing.T) {
	tables := map[string][][]string{}
	for _, b := range builtIn(t, "demo").allBindings() {
		if tables[b.group] == nil {
			tables[b.group] = [][]string{{"Keys", "Do"}}
		}
		tables[b.group] = append(tables[b.group], []string{"`" + strings.ReplaceAll(b.names(), " ", "` `") + "`", b.help})
	}
	golden.Tables(t, "../docs/keys.md", tables)
}

func TestNoKeyDoesTwoThings(t *testing.T) {
	var taken []string
	for _, kind := range paneKinds() {
		taken = append(taken, kind.key)
	}
	for _, b := range builtIn(t, "demo").allBindings() {
		for _, key := range b.keyList() {
			if b.group == editingKeys {
				key = "in edit mode, " + key
			}
			if slices.Contains(taken, key) {
				t.Errorf("%s is bound twice", key)
			}
			taken = append(taken, key)
		}
	}
}
