package positions

import (
	"fmt"

	"sinrdbg/internal/words"
)

func (d *draft) readCooja(text []byte) error {
	var id, x, y string
	return walkXML(text, func(path []*element) error {
		e := path[len(path)-1]
		if !within(path, "simulation") {
			return nil // plugins mention motes by number
		}
		switch name, inConfig := e.Name.Local, within(path, "interface_config"); {
		case name == "transmitting_range":
			value, ok := number(e.content())
			if !ok || !(value > 0 && value < 1e100) {
				return atLine(e.line, fmt.Errorf("transmitting_range is %s, but must be a positive number", words.Quote(e.content())))
			}
			d.Range = value
			d.notice(fmt.Sprintf("the file's transmitting range is %v", value))
		case inConfig && name == "id":
			id = e.content()
		case inConfig && name == "x":
			x = e.content()
		case inConfig && name == "y":
			y = e.content()
		case inConfig && name == "z":
			d.hasZ = true
		case inConfig && name == "pos":
			x, y, d.hasZ = e.attribute("x"), e.attribute("y"), d.hasZ || e.attribute("z") != ""
		case name == "mote" && !within(path, "radiomedium"):
			err := d.place(record{line: e.line, id: id}, x, y)
			id, x, y = "", "", ""
			return err
		}
		return nil
	})
}
