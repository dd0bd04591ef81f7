package figure

import (
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"
)

func TestWhatAFontLacksIsSpelled(t *testing.T) {
	for f, want := range map[format]string{
		".svg": "東éЖ√2", ".png": "<U+6771>éЖ√2", ".tex": "<U+6771>é<U+0416>√2", ".pdf": "<U+6771><U+00E9><U+0416>√2",
	} {
		if got := f.spell("東éЖ√2"); got != want {
			t.Errorf("%s shows %s", f, got)
		}
	}
}

func TestALargeTeXFigureIsInLayers(t *testing.T) {
	content, err := render("large.tex", 100, 100, func(c draw.Canvas) {
		for range 10_000 {
			shape(c, disc(c.Center(), 3), blue, nil, 0)
		}
	})
	layers := strings.Split(string(content), `\begin{pgfpicture}`)[1:]
	if err != nil || len(layers) < 2 || strings.Count(string(content), `\pgfusepathqfill`) != 10_000 {
		t.Fatalf("%d layers, %v", len(layers), err)
	}
	for i, layer := range layers {
		if len(layer) > 2*texLayerSize || !strings.Contains(layer, `\color[RGB]{0,114,178}`) {
			t.Errorf("layer %d has %d bytes, or no colour", i, len(layer))
		}
	}
}

func TestTeXSetsQuotesAndLigaturesAsTyped(t *testing.T) {
	content, err := render("text.tex", 100, 100, func(c draw.Canvas) { c.FillText(textStyle(9, black), c.Min, "a\"b''c!`d--e,,f") })
	if err != nil {
		t.Fatal(err)
	}
	for _, raw := range []string{`"`, "'", "`", "--", ",,"} {
		if strings.Contains(string(content), raw) {
			t.Errorf("%s is not escaped in\n%s", raw, content)
		}
	}
}
