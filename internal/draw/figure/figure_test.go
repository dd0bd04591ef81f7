package figure_test

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"strings"
	"testing"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
)

func TestNamesStayTextInEveryFormat(t *testing.T) {
	const name = "<b>&\\input{x}%\x1bü"
	m := scenariotest.At(t, scenariotest.Start(t, scenariotest.Load(t, "pair", "")), 1)
	draw := func(format string) []byte {
		options := figure.MapOptions{Title: name, Names: []string{name, ""}}
		content, err := figure.Map("figure."+format, scene.New(m, 0, scene.NoSelection, claims.Evidence{}), options)
		if err != nil || !figure.IsOurs(content) {
			t.Fatalf("%s: %v, or not recognised as ours", format, err)
		}
		return content
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(draw("svg"), &svg); err != nil || svg.Texts[0] != `<b>&\input{x}%\x1bü` || !strings.Contains(strings.Join(svg.Texts, "|"), "delivery") {
		t.Errorf("the SVG's texts are %q, %v", svg.Texts, err)
	}
	if tex := string(draw("tex")); strings.Contains(tex, `\input`) || !strings.Contains(tex, `\&\textbackslash{}input\{x\}\%`) {
		t.Errorf("the TeX is not escaped:\n%s", tex)
	}
	if _, err := png.Decode(bytes.NewReader(draw("png"))); err != nil {
		t.Error(err)
	}
	if pdf := draw("pdf"); !bytes.HasPrefix(pdf, []byte("%PDF-")) || !bytes.HasSuffix(bytes.TrimSpace(pdf), []byte("%%EOF")) {
		t.Error("the PDF is not whole")
	}
}
