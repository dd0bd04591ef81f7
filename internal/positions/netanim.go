package positions

import (
	"errors"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// packetElements are what the versions of NetAnim call a packet.
var packetElements = []string{"p", "pr", "wp", "wpr", "packet", "wpacket"}

// readNetAnim stops where the animation begins, since a simulation that was stopped leaves the rest unfinished.
func (d *draft) readNetAnim(text []byte) error {
	type pending struct {
		record
		x, y string
	}
	var nodes []pending
	index, listed := map[string]int{}, false
	err := walkXML(text, func(path []*element) error {
		e := path[len(path)-1]
		name, id := e.Name.Local, e.attribute("id")
		at, _ := number(e.attribute("t"))
		i, seen := index[id]
		listed = name != "node" && len(nodes) > 0
		switch {
		case listed && (at > 0 || slices.Contains(packetElements, name)):
			return errEnough
		case name == "node" && !seen:
			if len(nodes) == sinr.MaxNodes {
				return atLine(e.line, errTooMany)
			}
			index[id] = len(nodes)
			nodes = append(nodes, pending{record{line: e.line, id: id}, e.attribute("locX"), e.attribute("locY")})
		case name == "nu" && e.attribute("p") == "p" && seen:
			nodes[i].x, nodes[i].y = e.attribute("x"), e.attribute("y")
		}
		return nil
	})
	if err != nil && !listed {
		return err
	}
	if err != nil && !errors.Is(err, errEnough) {
		d.notice("the file is read only up to " + err.Error())
	}
	d.notice("the initial positions are taken, and moves are ignored")
	for _, node := range nodes {
		if err := d.place(node.record, node.x, node.y); err != nil {
			return err
		}
	}
	return nil
}
