package positions

import (
	"bytes"
	"fmt"
	"strings"
)

// sinalgoMarker stops short of the word that Sinalgo misspells.
const sinalgoMarker = "start of node pos"

func isSinalgo(text []byte) bool { return bytes.Contains(text, []byte(sinalgoMarker)) }

func (d *draft) readSinalgo(text []byte) error {
	started := false
	for n, line := range lines(text) {
		if !started || line[0] == '#' {
			started = started || strings.Contains(line, sinalgoMarker)
			continue
		}
		cells := strings.Split(line, ",")
		if len(cells) < 2 || len(cells) > 3 {
			return atLine(n, fmt.Errorf("a position is x, y, z, but this row has %d fields", len(cells)))
		}
		d.hasZ = d.hasZ || len(cells) == 3
		if err := d.place(record{line: n}, cells[0], cells[1]); err != nil {
			return err
		}
	}
	return nil
}
