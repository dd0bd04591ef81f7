package debug

import (
	"context"
	"errors"
	"slices"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/sim"
)

// OverlayKind names a set of lines for the map.
type OverlayKind string

// The kinds of overlay. AutoOverlay is the wake tree where that says more than the protocol's own edges.
const (
	AutoOverlay     OverlayKind = ""
	EdgesOverlay    OverlayKind = "edges"
	WakeTreeOverlay OverlayKind = "wake-tree"
	TrailOverlay    OverlayKind = "trail"
)

// OverlayKinds lists the kinds that have a name.
var OverlayKinds = []OverlayKind{EdgesOverlay, WakeTreeOverlay, TrailOverlay}

// Overlay says which lines the map draws between nodes. Owner is that of the token whose trail is drawn.
type Overlay struct {
	Kind  OverlayKind
	Owner sim.Label
}

// CheckOverlay refuses a kind that the run can never have anything for.
func (s *Session) CheckOverlay(kind OverlayKind) error {
	switch {
	case kind == WakeTreeOverlay && len(s.Run().Awake) == s.Cursor.Net().Len():
		return errors.New("there is no wake tree: every node is awake from the start")
	case kind == TrailOverlay && s.Run().TokenArrived == nil:
		return errors.New("there is no trail: this protocol does not report the passing of tokens")
	}
	return nil
}

// ShownOverlay is the user's choice, with AutoOverlay decided for the cursor.
func (s *Session) ShownOverlay() Overlay {
	if s.Overlay.Kind != AutoOverlay {
		return s.Overlay
	}
	if s.onWakeChain() || s.wakingIsOver() {
		return Overlay{Kind: WakeTreeOverlay}
	}
	return Overlay{Kind: EdgesOverlay}
}

func (s *Session) onWakeChain() bool {
	last, followed := s.lastFollowed(s.Cursor.Selected)
	return followed && last.waking
}

// wakingIsOver reports whether a stage that runs in epochs ends in this round, or has nothing left to do.
func (s *Session) wakingIsOver() bool {
	c, clock := s.Cursor, s.Run().Schedule
	if c.Round() == 0 || s.CheckOverlay(WakeTreeOverlay) != nil {
		return false
	}
	place, _ := clock.Locate(c.Round())
	if !place.Stage.InEpochs {
		return false
	}
	if place.Stage != c.Stage() || c.Round() == clock.Rounds {
		return true
	}
	// The last slot has the longest epochs, and so is the likeliest to have a node that is not at rest.
	for _, slot := range slices.Backward(c.Stage().Slots) {
		for node := range int32(c.Net().Len()) {
			if !c.Crashed(node) && !c.Status(slot.Table, node).AtRest {
				return false
			}
		}
	}
	return true
}

// TokenAt is the owner of a token that a node holds, or else the node's own label.
func (s *Session) TokenAt(node int32) sim.Label {
	for _, token := range s.Cursor.Tokens(s.Cursor.Slot) {
		if token.At == node {
			return token.Owner
		}
	}
	return s.Cursor.Label(node)
}

// NextOverlay goes round the overlays that the run has, and back to AutoOverlay.
func (s *Session) NextOverlay() Overlay {
	shown := s.ShownOverlay().Kind
	for _, kind := range OverlayKinds[slices.Index(OverlayKinds, shown)+1:] {
		if s.CheckOverlay(kind) == nil {
			return Overlay{Kind: kind, Owner: s.TokenAt(s.Cursor.Selected)}
		}
	}
	return Overlay{}
}

// SceneWith is the picture of the cursor's round under an overlay, with no node selected.
func (s *Session) SceneWith(ctx context.Context, overlay Overlay) (*scene.Scene, error) {
	picture := s.Scene(scene.NoSelection)
	if overlay.Kind == WakeTreeOverlay {
		return picture.WithWakeTree(s.Cursor.Machine, scene.NoSelection), nil
	}
	trail, err := s.Trail(ctx, overlay)
	if trail != nil {
		return picture.WithTrail(trail), nil
	}
	return picture, err
}

// AboutWaking reports whether the selected node's waking is what a user would ask about here.
func (v *View) AboutWaking() bool {
	woke, awake := v.Woke(v.Selected)
	return v.Overlay.Kind == WakeTreeOverlay || v.OnWakeChain || awake && woke > 0 && woke == v.Round()
}

// StoppedAtNode reports whether a search stopped here for something that the selected node did.
func (v *View) StoppedAtNode() bool { return v.Event.Node == v.Label(v.Selected) }
