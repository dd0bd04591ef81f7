package command

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

var overlayNames = []string{string(debug.WakeTreeOverlay), string(debug.TrailOverlay), string(debug.EdgesOverlay)}

// readOverlay reads what follows an overlay's name. A trail's owner may be left out before any of the given keywords.
func readOverlay(c *call, name string, keywords []string) (debug.Overlay, error) {
	overlay := debug.Overlay{Kind: debug.OverlayKind(name)}
	if overlay.Kind == debug.TrailOverlay {
		overlay.Owner = c.TokenAt(c.Cursor.Selected)
		if next, _ := cutWord(c.rest); next != "" && !slices.Contains(keywords, next) {
			node, err := c.node()
			if err != nil {
				return overlay, err
			}
			overlay.Owner = c.Cursor.Label(node)
		}
	}
	return overlay, c.CheckOverlay(overlay.Kind)
}

var showChoices = append([]string{"auto", "next"}, overlayNames...)

func showOverlay(c *call) (Result, error) {
	var overlay debug.Overlay
	var err error
	switch name := c.word(); {
	case name == "":
		err = errUsage
	case name == "next":
		overlay = c.NextOverlay()
	case slices.Contains(overlayNames, name):
		overlay, err = readOverlay(c, name, nil)
	case name != "auto":
		err = words.Unknown("overlay", name, showChoices)
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	trail, err := c.Trail(c.ctx, overlay)
	if err != nil {
		return Result{}, err
	}
	c.Overlay = overlay
	switch overlay.Kind {
	case debug.TrailOverlay:
		return Result{Notice: report.Trail(c.Cursor, trail)}, nil
	case debug.WakeTreeOverlay:
		return noticef("the grid shows who woke whom"), nil
	case debug.EdgesOverlay:
		return noticef("the grid shows the protocol's own edges"), nil
	default:
		return noticef("the grid chooses its lines by itself again"), nil
	}
}

// followWaking goes one waking towards the root of the wake tree, and says so if it is there.
func followWaking(c *call, v debug.Variable) (Result, error) {
	cause, err := c.Follow(c.ctx, v)
	if err != nil || !cause.HasMessage() {
		return noticef("the trail ends here; %s", report.WakeRoot(c.Cursor, v.Node)), err
	}
	stop := fmt.Sprintf("%d woke on hearing %s", c.Cursor.Label(v.Node), report.Message(cause))
	if root := report.WakeRoot(c.Cursor, c.Cursor.Selected); root != "" {
		stop += "; " + root
	}
	return arrived(c, stop), nil
}
