package command_test

import (
	"encoding/xml"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestAPlotNamesItsNumericColumnsAsText(t *testing.T) {
	d := openToWrite(t, "election", "")
	var picture struct {
		Texts []string `xml:"g>text"`
	}
	content := written(t, d, "svg", `collect leaders, procedure, len("<b>&") at phase`)
	if err := xml.Unmarshal([]byte(content), &picture); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{"leaders": true, `len("<b>&")`: true, "round": true, "procedure": false} {
		if slices.Contains(picture.Texts, text) != want {
			t.Errorf("having %s should be %v among %q", text, want, picture.Texts)
		}
	}
}

func TestWhatCannotBePlottedIsRefused(t *testing.T) {
	d := openToWrite(t, "election", "")
	for line, want := range map[string]string{
		"collect procedure at phase": "no column has a number", "collect n at phase if false": "no rows", "print n": "no table with rounds",
	} {
		_, err := d.Exec(t.Context(), "write a.png "+line)
		if _, missing := os.Stat("a.png"); err == nil || !strings.Contains(err.Error(), want) || missing == nil {
			t.Errorf("%s: %v, want an error with %q and no file", line, err, want)
		}
	}
}
