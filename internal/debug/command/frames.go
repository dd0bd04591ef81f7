package command

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/words"
)

// mostFrames is more than a talk can show, and bounds the memory that an animation takes.
const mostFrames = 300

// roundRange has both its ends.
type roundRange struct{ first, last int64 }

// readRange reads what follows from: ROUND to ROUND.
func readRange(c *call) (*roundRange, error) {
	usage := errors.New("from takes two rounds, as in: from 0 to 500; start, goal, end and marks stand for rounds")
	if next, _ := cutWord(c.rest); next == "" || next == "to" {
		return nil, usage
	}
	first, err := readTarget(c)
	if err != nil {
		return nil, err
	}
	if !c.accept("to") || c.rest == "" {
		return nil, usage
	}
	last, err := readTarget(c)
	switch end := c.Run().Schedule.Rounds; {
	case err != nil:
		return nil, err
	case last > end:
		return nil, fmt.Errorf("there is no round %s; the run ends with round %s", words.Int(last), words.Int(end))
	case last < first:
		return nil, fmt.Errorf("round %s is before round %s; from takes the earlier one", words.Int(last), words.Int(first))
	}
	return &roundRange{first: first, last: last}, nil
}

// drawFrames draws a frame for each change, and says how many there are.
func drawFrames(c *call, path string, options figureOptions, layout figure.MapOptions) ([]byte, int, error) {
	rounds, count, err := c.FrameRounds(c.ctx, options.rounds.first, options.rounds.last, mostFrames)
	if err != nil {
		return nil, 0, err
	}
	if count > mostFrames {
		return nil, 0, fmt.Errorf("that would be %s frames, and the limit is %d; from %d to %d fits",
			words.Int(int64(count)), mostFrames, rounds[0], rounds[mostFrames-1])
	}
	meter, pass := progress.Of(c.ctx), -1
	defer meter.Done()
	content, err := figure.Frames(path, count, func(i int) (frame figure.Frame, err error) {
		if i == 0 {
			pass++
		}
		meter.Step(fmt.Sprintf("%s frame %d of %d", []string{"measuring", "drawing"}[pass], i+1, count))
		s, err := c.Visit(c.ctx, rounds[i])
		if err = cmp.Or(err, c.ctx.Err()); err != nil {
			return frame, err
		}
		overlay := options.overlayAt(s)
		if frame.Scene, err = s.SceneWith(c.ctx, overlay); err != nil {
			return frame, err
		}
		if !options.noTitle {
			frame.Title, frame.Subtitle = figureTitle(c.workspace, rounds[i]), mapSubtitle(s, overlay)
		}
		frame.Caption = strings.Join(report.Narrate(s.Cursor, s.Cursor.Channel().Receptions()).Sentences, " ")
		return frame, nil
	}, layout)
	return content, count, err
}
