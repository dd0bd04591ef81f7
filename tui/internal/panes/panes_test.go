package panes

import (
	"strings"
	"testing"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/env/envtest"
)

// A new pane fails here until it has a transcript. The grid has its own.
func TestEachPaneShowsAndDoesWhatItsTranscriptSays(t *testing.T) {
	for _, kind := range Kinds() {
		if kind.Key != env.GridKey {
			t.Run(kind.Name, func(t *testing.T) {
				envtest.Transcript(t, "testdata/"+strings.ToLower(kind.Name)+".txt", kind.Create)
			})
		}
	}
}
