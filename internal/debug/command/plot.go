package command

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/words"
)

func isPlot(path string) bool {
	return slices.Contains([]string{".svg", ".pdf", ".png"}, strings.ToLower(filepath.Ext(path)))
}

// checkAnswerFile refuses a name whose extension is neither a format's nor a plot's.
func checkAnswerFile(path string) error {
	if _, err := report.FormatOf(path); err != nil && !isPlot(path) {
		return fmt.Errorf("%w; or, for a plot, in .svg, .pdf or .png", err)
	}
	return nil
}

// encodeAnswer is the content of a file for the answer to a line.
func encodeAnswer(c *call, path, line string, answer report.Document) ([]byte, error) {
	if format, err := report.FormatOf(path); err == nil {
		return []byte(format(answer)), nil
	}
	title := strings.Join(slices.CompactFunc([]string{c.Scenario.Name, c.Run().Info.Name}, strings.EqualFold), ", ")
	if c.workspace.Current.IsWhatIf() {
		title += ", branch " + c.workspace.Current.Name
	}
	name, _ := cutWord(line)
	err := fmt.Errorf("%s gives no table with rounds to plot; try collect awake at phase, or export for the map", name)
	for _, block := range answer {
		switch t := block.Table; {
		case t == nil:
		case t.RoundColumn() >= 0:
			return c.draw(func() ([]byte, error) { return figure.OverRounds(path, title, words.Clip(words.Line(line), 160), t) })
		case len(t.Rows) == 0:
			err = errors.New("there is nothing to plot: the table has no rows")
		}
	}
	return nil, err
}
