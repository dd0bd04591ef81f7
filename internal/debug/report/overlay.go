package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/words"
)

// OverlayName words an overlay for a title. It is empty for the protocol's own edges.
func OverlayName(overlay debug.Overlay) string {
	if overlay.Kind == debug.TrailOverlay {
		return fmt.Sprint("trail of token ", overlay.Owner)
	}
	if overlay.Kind == debug.WakeTreeOverlay {
		return "wake tree"
	}
	return ""
}

// Trail words a token's latest hops.
func Trail(c debug.Cursor, trail *scene.Trail) string {
	const most = 8
	if len(trail.Hops) == 0 && c.Stage().InEpochs {
		return fmt.Sprintf("the token of %d has not moved in this epoch of slot %d", trail.Owner, c.Slot+1)
	}
	if len(trail.Hops) == 0 {
		return fmt.Sprintf("the token of %d has not moved yet", trail.Owner)
	}
	var way strings.Builder
	hops := trail.Hops[max(len(trail.Hops)-most, 0):]
	if len(hops) < len(trail.Hops) {
		way.WriteString(" …")
	}
	for i, hop := range hops {
		if i == 0 || hop.From != hops[i-1].To {
			fmt.Fprintf(&way, " %d", c.Label(hop.From))
		}
		fmt.Fprintf(&way, " → %d", c.Label(hop.To))
	}
	return fmt.Sprintf("the token of %d made %s in %s:%s",
		trail.Owner, words.Count(len(trail.Hops), "hop"), words.Line(trail.Procedure), way.String())
}

// WakeRoot says why no message woke a node. It is empty if one did.
func WakeRoot(c debug.Cursor, node int32) string {
	switch round, awake := c.Woke(node); {
	case !awake:
		return fmt.Sprintf("%d is asleep: nothing has woken it", c.Label(node))
	case c.WokenBy()[node] >= 0:
		return ""
	case round > 0:
		return fmt.Sprintf("%d is the root: a what-if woke it in round %s", c.Label(node), words.Int(round))
	}
	return fmt.Sprintf("%d is the root: it has been awake since round 0", c.Label(node))
}
