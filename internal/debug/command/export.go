package command

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

var figureOptionNames = append([]string{"no-title", "boxes", "around", "from"}, overlayNames...)

// figureOptions are what may follow the file's name.
type figureOptions struct {
	noTitle bool
	overlay debug.Overlay
	region  *figure.Region
	rounds  *roundRange
}

// overlayAt is the overlay that was named, or else the one that the screen would show.
func (o figureOptions) overlayAt(s *debug.Session) debug.Overlay {
	if o.overlay.Kind == debug.AutoOverlay {
		return s.ShownOverlay()
	}
	return o.overlay
}

func (o figureOptions) checkName(path string) error {
	switch {
	case o.rounds != nil:
		return figure.CheckFramesName(path)
	case strings.EqualFold(filepath.Ext(path), ".gif"):
		return fmt.Errorf("%s: an animation needs from ROUND to ROUND after its name", path)
	}
	return figure.CheckName(path)
}

// figureName matches up to the last word with a figure's extension. No option has one, so a name may hold any words.
var figureName = regexp.MustCompile(`(?is)^(.*\.(?:svg|pdf|png|tex|gif)["']?)(?:\s+(.*))?$`)

// readFigurePath reads a figure's file name, and leaves the options unread.
func readFigurePath(c *call) (string, error) {
	options := ""
	if parts := figureName.FindStringSubmatch(c.rest); parts != nil {
		c.rest, options = parts[1], parts[2]
	}
	path, err := c.path()
	c.rest = options
	return path, err
}

func export(c *call) (Result, error) {
	line := c.rest
	path, err := readFigurePath(c)
	if err != nil {
		return Result{}, err
	}
	options, err := readFigureOptions(c)
	if err != nil {
		return Result{}, err
	}
	layout := figure.MapOptions{Region: options.region}
	if !options.noTitle {
		layout.Title, layout.Subtitle = figureTitle(c.workspace, c.Cursor.Round()), mapSubtitle(c.Session, options.overlayAt(c.Session))
	}
	for _, node := range c.Scenario.Nodes {
		layout.Names = append(layout.Names, node.Name)
	}
	if err := options.checkName(path); err != nil {
		return Result{}, err
	}
	frames := 0
	result, err := writeFigure(c, "export", line, path, func() (content []byte, err error) {
		if options.rounds != nil {
			content, frames, err = drawFrames(c, path, options, layout)
			return content, err
		}
		picture, err := c.SceneWith(c.ctx, options.overlayAt(c.Session))
		if err != nil {
			return nil, err
		}
		return c.draw(func() ([]byte, error) { return figure.Map(path, picture, layout) })
	})
	if err == nil && frames > 0 {
		result.Notice += ", with " + words.Count(frames, "frame")
	}
	return noteSpelling(result, path, append(layout.Names, layout.Title)...), err
}

// draw waits for a picture, but only until the user stops it. The picture must need nothing more from the session.
func (c *call) draw(picture func() ([]byte, error)) ([]byte, error) {
	meter := progress.Of(c.ctx)
	meter.Step("drawing")
	defer meter.Done()
	content, err := engine.Interruptible(c.ctx, func() (*[]byte, error) {
		content, err := picture()
		return &content, err
	})
	if err != nil {
		return nil, err
	}
	return *content, nil
}

// writeFigure draws only once it is known that the file can be written. Typed is what followed the verb.
func writeFigure(c *call, verb, typed, path string, draw func() ([]byte, error)) (Result, error) {
	ours := figure.IsOurs
	if c.force {
		ours = nil
	}
	var content []byte
	err := safefile.Check(path, ours)
	if err == nil {
		content, err = draw()
	}
	if err = cmp.Or(err, c.ctx.Err()); err == nil {
		err = safefile.Write(path, content, ours)
	}
	if refusal, ok := errors.AsType[*safefile.Refusal](err); ok {
		err = &ConfirmError{Refusal: refusal, Retry: verb + "! " + typed}
	}
	if err != nil {
		return Result{}, err
	}
	return noticef("wrote %s", words.Line(path)), nil
}

func noteSpelling(result Result, path string, texts ...string) Result {
	if result.Notice != "" && figure.Spells(path, texts...) {
		result.Notice += "; a character that this format's font lacks is given by its number, as <U+...>, but .svg keeps it"
	}
	return result
}

func readFigureOptions(c *call) (options figureOptions, err error) {
	for c.rest != "" && err == nil {
		switch name := c.word(); {
		case name == "no-title":
			options.noTitle = true
		case name == "from":
			options.rounds, err = readRange(c)
		case name == "boxes":
			options.region, err = readBoxes(c)
		case name == "around":
			options.region, err = readSurroundings(c)
		case slices.Contains(overlayNames, name):
			options.overlay, err = readOverlay(c, name, figureOptionNames)
		default:
			err = words.Unknown("option", name, figureOptionNames)
		}
	}
	return options, err
}

// readBoxes reads two opposite corners.
func readBoxes(c *call) (*figure.Region, error) {
	var n [4]int64
	for i := range n {
		var err error
		n[i], err = strconv.ParseInt(c.word(), 10, 54)
		if err != nil {
			return nil, errors.New("boxes takes four whole numbers: the column and row of one box, then those of the opposite one")
		}
	}
	return &figure.Region{
		Low:  sinr.Box{X: min(n[0], n[2]), Y: min(n[1], n[3])},
		High: sinr.Box{X: max(n[0], n[2]), Y: max(n[1], n[3])},
	}, nil
}

// readSurroundings reads a node, and returns the boxes that its range can reach.
func readSurroundings(c *call) (*figure.Region, error) {
	const reach = 2
	node, err := c.node()
	if err != nil {
		return nil, err
	}
	box := c.Cursor.Net().Box(node)
	return &figure.Region{
		Low:  sinr.Box{X: box.X - reach, Y: box.Y - reach},
		High: sinr.Box{X: box.X + reach, Y: box.Y + reach},
	}, nil
}

// figureTitle names the run and the round. A scenario that is named after its protocol is named once.
func figureTitle(s *workspace.Workspace, round int64) string {
	parts := slices.CompactFunc([]string{s.Scenario.Name, s.Run().Info.Name}, strings.EqualFold)
	parts = append(parts, "round "+words.Int(round))
	if s.Current.IsWhatIf() {
		parts = append(parts, "branch "+s.Current.Name)
	}
	return strings.Join(parts, ", ")
}

func mapSubtitle(s *debug.Session, overlay debug.Overlay) string {
	subtitle := strings.Join(report.PlaceWords(s.Run().Schedule, s.Cursor.Round()), ", ")
	place, _ := s.Run().Schedule.Locate(s.Cursor.Round())
	if s.Cursor.Stage().InEpochs && place.Slot != s.Cursor.Slot && overlay.Kind != debug.WakeTreeOverlay {
		subtitle += fmt.Sprintf("; showing slot %d", s.Cursor.Slot+1)
	}
	if name := report.OverlayName(overlay); name != "" {
		subtitle = name + "; " + subtitle
	}
	return subtitle
}
