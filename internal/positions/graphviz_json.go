package positions

import (
	"errors"
	"fmt"
	"strconv"

	"sinrdbg/internal/words"
)

// readGraphvizJSON takes each node's name and pos. The objects begin with the subgraphs, and the rest is drawing.
func (d *draft) readGraphvizJSON(graph value) error {
	objects := graph.member("objects").items
	subgraphs, _ := strconv.Atoi(graph.member("_subgraph_cnt").text)
	var t keyedTable
	for _, node := range objects[min(max(subgraphs, 0), len(objects)):] {
		pos := node.member("pos").text
		if pos != "" && !packedPoint.MatchString(pos) {
			return atLine(node.line, fmt.Errorf("the pos is %s, which is not two numbers", words.Quote(pos)))
		}
		if err := t.add(node.line, []cell{{"id", node.member("name").text}, {"pos", pos}}); err != nil {
			return err
		}
	}
	if !namesCoordinates(t.keys) {
		return atLine(graph.line, errors.New("no node of this Graphviz graph has a pos"))
	}
	return d.readKeyed(&t)
}
