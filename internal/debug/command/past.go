package command

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// allSlots ends a question that is to cover every slot, however large the network.
const allSlots = "all"

func showHistory(c *call) (Result, error) {
	all := c.acceptLast(allSlots)
	node, err := c.lastNode()
	if err != nil {
		return Result{}, err
	}
	life, err := c.Life(c.ctx, node, all)
	if err != nil {
		return Result{}, err
	}
	output, err := report.Life(c.ctx, c.Cursor, life)
	return Result{Output: output}, err
}

func showEvents(c *call) (Result, error) {
	filter, err := readEventFilter(c)
	if err != nil {
		return Result{}, err
	}
	log, err := c.PastEvents(c.ctx, filter)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Events(c.Cursor, log)}, nil
}

// readEventFilter reads [node LABEL] and [kind KIND], in either order.
func readEventFilter(c *call) (filter debug.EventFilter, err error) {
	for err == nil {
		switch {
		case filter.Node == 0 && c.accept("node"):
			var node int32
			node, err = c.node()
			filter.Node = c.Cursor.Label(node)
		case filter.Kind == nil && c.accept("kind"):
			filter.Kind, err = readLoggedKind(c)
		default:
			return filter, c.end()
		}
	}
	return filter, err
}

func loggedKindNames(s *debug.Session) (names []string) {
	for _, kind := range s.LoggedKinds() {
		names = append(names, kind.Name)
	}
	return names
}

func readLoggedKind(c *call) (*sim.EventKind, error) {
	name, names := c.word(), loggedKindNames(c.Session)
	switch i := slices.Index(names, name); {
	case i >= 0:
		return c.LoggedKinds()[i], nil
	case name == "":
		return nil, fmt.Errorf("the kind is missing; %w", errUsage)
	case slices.Contains(eventNames(c.Session), name):
		return nil, fmt.Errorf("the log leaves out %s, as it does all the physics; see inbox, sequence or sinrdbg trace", name)
	}
	return nil, words.Unknown("event", name, names)
}

func offerEventFilter(s *debug.Session, before []string) []string {
	if len(before) > 0 && before[len(before)-1] == "kind" {
		return loggedKindNames(s)
	}
	return []string{"node", "kind"}
}
