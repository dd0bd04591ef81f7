package debug

import (
	"fmt"
	"strings"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/words"
)

func (c *call) export() (Result, error) {
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	title := fmt.Sprintf("%s, %s, round %s", c.scenario.Name, c.run().Info.Name, words.Int(c.at.Round()))
	if c.branch.parent != nil {
		title += ", branch " + c.branch.name
	}
	subtitle := strings.Join(PlaceWords(c.run().Schedule, c.at.Round()), ", ")
	if place, _ := c.run().Schedule.Locate(c.at.Round()); c.at.Stage().InEpochs && place.Slot != c.slot {
		subtitle += fmt.Sprintf("; showing slot %d", c.slot+1)
	}
	names := make([]string, len(c.scenario.Nodes))
	for i, node := range c.scenario.Nodes {
		names[i] = node.Name
	}
	content, err := figure.Map(path, c.scene(c.Claims(), scene.NoSelection), title, subtitle, names)
	if err != nil {
		return Result{}, err
	}
	return c.write("export", path, content, figure.IsOurs)
}
