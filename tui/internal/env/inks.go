package env

import (
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/tui/internal/ui"
)

// ColourInks gives the ink of each colour that a protocol can ask for.
var ColourInks = map[protocol.Colour]ui.Ink{
	protocol.Plain: ui.Plain, protocol.Grey: ui.Muted, protocol.Blue: ui.Blue, protocol.Green: ui.Good,
	protocol.Orange: ui.Orange, protocol.Purple: ui.Purple, protocol.Red: ui.Bad,
}

// ToneInks gives the ink of each tone of a report.
var ToneInks = map[report.Tone]ui.Ink{report.Plain: ui.Plain, report.Failing: ui.Bad, report.Heading: ui.Muted}

// How each verdict is shown.
var (
	VerdictGlyphs = [...]string{claims.Pending: "·", claims.PremiseUnmet: "?", claims.Holds: "✓", claims.Violated: "✗"}
	VerdictInks   = [...]ui.Ink{claims.Pending: ui.Muted, claims.PremiseUnmet: ui.Caution, claims.Holds: ui.Good, claims.Violated: ui.Bad}
)
