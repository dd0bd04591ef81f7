package figure_test

import (
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"sinrdbg/internal/draw/figure"
)

func TestPlotsWritePowersOfTen(t *testing.T) {
	panel := func(low, high float64) figure.Panel {
		return figure.Panel{Series: []figure.Series{{Name: "rounds", Points: plotter.XYs{{X: 10, Y: low}, {X: 100, Y: high}}}}}
	}
	for format, wanted := range map[string][]string{
		"svg": {">10⁹<", ">10¹⁰<", ">2×10⁶<"},
		"tex": {"10$^{9}$", "10$^{10}$", `2$\times$10$^{6}$`},
	} {
		content, err := figure.Charts("plot."+format, []figure.Panel{panel(1e3, 3e9), panel(1e6, 4e6)})
		for _, want := range wanted {
			if text := string(content); err != nil || !strings.Contains(text, want) || strings.Contains(text, ",000") {
				t.Errorf("the %s lacks %s, or groups zeros: %v", format, want, err)
			}
		}
	}
}
