package command

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/words"
)

func export(c *call) (Result, error) {
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	title := fmt.Sprintf("%s, %s, round %s", c.Scenario.Name, c.Run().Info.Name, words.Int(c.Cursor.Round()))
	if c.Branches.Current.Parent != nil {
		title += ", branch " + c.Branches.Current.Name
	}
	subtitle := strings.Join(report.PlaceWords(c.Run().Schedule, c.Cursor.Round()), ", ")
	if place, _ := c.Run().Schedule.Locate(c.Cursor.Round()); c.Cursor.Stage().InEpochs && place.Slot != c.Cursor.Slot {
		subtitle += fmt.Sprintf("; showing slot %d", c.Cursor.Slot+1)
	}
	names := make([]string, len(c.Scenario.Nodes))
	for i, node := range c.Scenario.Nodes {
		names[i] = node.Name
	}
	content, err := figure.Map(path, c.Scene(scene.NoSelection), title, subtitle, names)
	if err != nil {
		return Result{}, err
	}
	return write(c, "export", path, content, figure.IsOurs)
}
