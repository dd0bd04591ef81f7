package command_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/gif"
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestExportMakesAFrameForEachChange(t *testing.T) {
	scenariotest.Slow(t)
	d := openInEmptyFolder(t, "election")
	do := func(line string) {
		t.Helper()
		if _, err := d.Exec(t.Context(), line); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
	do("step 5 change")
	last := d.Cursor.Round()
	do("goto 1")
	for _, name := range []string{"talk.gif", "talk.gif", "talk.pdf"} {
		do(fmt.Sprintf("export %s from start to %d", name, last))
	}
	if d.Cursor.Round() != 1 {
		t.Errorf("the cursor went to round %d", d.Cursor.Round())
	}
	content, _ := os.ReadFile("talk.gif")
	film, err := gif.DecodeAll(bytes.NewReader(content))
	if err != nil || len(film.Image) != 6 {
		t.Fatalf("the animation does not have 6 frames: %v", err)
	}
	for i, frame := range film.Image[1:] {
		if frame.Rect != film.Image[0].Rect || bytes.Equal(frame.Pix, film.Image[i].Pix) {
			t.Errorf("frame %d has another size, or shows nothing new", i+1)
		}
	}
	if content, _ = os.ReadFile("talk.pdf"); !bytes.Contains(content, []byte("/Count 6\n")) {
		t.Error("the PDF does not have 6 pages")
	}
}

func TestExportRefusesFramesThatItCannotMake(t *testing.T) {
	d := openInEmptyFolder(t, "uniform:n=60,seed=1")
	for line, want := range map[string]string{
		"a.gif":                 "from ROUND to ROUND",
		"a.png from 0 to 5":     ".gif or .pdf",
		"a.gif from 5":          "from takes two rounds",
		"a.gif from 5 to 2":     "before round 5",
		"a.gif from 0 to end":   " frames, and the limit is 300",
		"no/a.gif from 0 to 10": "no: ",
	} {
		if _, err := d.Exec(t.Context(), "export "+line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, err := d.Exec(stopped, "export a.gif from 0 to 10")
	if entries, _ := os.ReadDir("."); !errors.Is(err, context.Canceled) || len(entries) > 0 {
		t.Errorf("when stopped: %v, leaving %v", err, entries)
	}
}
