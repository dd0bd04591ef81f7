package grid

import (
	"testing"

	"sinrdbg/tui/internal/env/envtest"
)

func TestTheGridShowsAndDoesWhatItsTranscriptsSay(t *testing.T) {
	for _, name := range []string{"camera", "painter", "editor"} {
		t.Run(name, func(t *testing.T) { envtest.Transcript(t, "testdata/"+name+".txt", New) })
	}
}
