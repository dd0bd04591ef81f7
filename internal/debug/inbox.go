package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// inboxRows is how many rows an inbox shows unless asked for more.
const inboxRows = 40

// Letter is one sender's message in one execution: either the copies that arrived, or those that did not.
type Letter struct {
	// Round and SINR are those of the first copy.
	Round   int64
	SINR    float64
	Copies  int
	Slot    int
	Message sim.Message
	// Loss says why the copies were lost, and is empty for those that arrived.
	Loss string
	// Asleep marks a message that arrived at a sleeping node and did not wake it.
	Asleep bool
	// Echo marks a message of a repeated phase. Only the current one of those is listed.
	Echo bool
}

// Inbox is a node's latest mail, oldest first.
type Inbox struct {
	Heard, Lost []Letter
	// Cut is set when there may be older mail.
	Cut bool
}

// inboxCache holds the letters from before the cursor's frame, which stepping within it leaves alone.
type inboxCache struct {
	key     inboxKey
	letters []Letter
}

type inboxKey struct {
	run    *engine.Run
	node   int32
	before int64
	rows   int
}

func (d *Debugger) inbox(ctx context.Context, node int32, rows int) (Inbox, error) {
	stage := d.run().Schedule.StageAt(d.at.Round())
	key := inboxKey{d.run(), node, stage.Before(stage.FrameAt(d.at.Round())), rows}
	if stage != d.at.Stage() {
		key.before = d.at.Round()
	}
	if d.inboxes.key != key {
		letters, err := d.pastLetters(ctx, key)
		if err != nil {
			return Inbox{}, err
		}
		d.inboxes = inboxCache{key, letters}
	}
	letters := slices.Clone(d.inboxes.letters)
	for lane := range d.at.Stage().Lanes {
		if x := d.at.Execution(lane); x != nil {
			letters = append(letters, d.letters(x, node)...)
		}
	}
	slices.SortStableFunc(letters, func(a, b Letter) int { return cmp.Compare(a.Round, b.Round) })
	inbox := Inbox{Cut: len(letters) >= rows}
	for _, letter := range letters[max(len(letters)-rows, 0):] {
		if letter.Loss == "" {
			inbox.Heard = append(inbox.Heard, letter)
		} else {
			inbox.Lost = append(inbox.Lost, letter)
		}
	}
	return inbox, nil
}

// pastLetters hops back from one stretch in which a neighbour spoke to the one before.
func (d *Debugger) pastLetters(ctx context.Context, key inboxKey) (letters []Letter, err error) {
	senders := d.at.Net().Neighbours(key.node)
	if slices.ContainsFunc(d.run().Interventions, func(i whatif.Intervention) bool { return i.Kind == whatif.Move }) {
		senders = d.at.Net().Everyone()
	}
	for known, until := d.at, key.before; until > 0 && len(letters) < key.rows; {
		last := int64(0)
		for _, sender := range senders {
			last = max(last, known.LastSent(sender))
		}
		if last == 0 {
			break
		}
		stage := d.run().Schedule.StageAt(last)
		chapter := d.run().ChapterTo(min(until, stage.Before(stage.FrameAt(last)+1)))
		var executions []*record.Execution
		if err := chapter.Replay(ctx, engine.Observer{Execution: func(x *record.Execution) {
			if !x.Echo {
				executions = append(executions, x)
			}
		}}); err != nil {
			return nil, err
		}
		// Lanes overlap within a frame, so a frame is taken whole.
		for i := len(executions) - 1; i >= 0 && (len(letters) < key.rows || executions[i].Frame == executions[i+1].Frame); i-- {
			letters = append(letters, d.letters(executions[i], key.node)...)
		}
		known, until = chapter.Start(), chapter.From
	}
	return letters, ctx.Err()
}

// letters works out what an execution has brought a node by the cursor's round.
func (d *Debugger) letters(x *record.Execution, node int32) (letters []Letter) {
	elapsed := x.Elapsed(d.at.Round())
	woke, awake := d.at.Woke(node)
	first, last := d.run().WorldAt(x.Round(0)).Net, d.run().WorldAt(x.LastRound()).Net
	ethers := map[int64]engine.Ether{}
	for _, send := range x.Sends {
		if send.Node == node || first == last && !first.InRange(send.Node, node) {
			continue
		}
		var heard, lost Letter
		for _, position := range d.run().Positions(x, send) {
			if position >= elapsed {
				break
			}
			ether, known := ethers[position]
			if !known {
				ether = d.run().EtherAt(x, position)
				ethers[position] = ether
			}
			fate, letter := ether.Fate(send.Node, node), &lost
			if fate == engine.OutOfRange || !ether.Transmits(send.Node) {
				continue
			} else if fate == engine.Heard {
				letter = &heard
			}
			if letter.Copies++; letter.Copies == 1 {
				*letter = Letter{Round: ether.Round, Copies: 1, Slot: x.Slot(), Message: send.Message, Loss: lossOf(ether, fate, send.Node, node),
					Asleep: fate == engine.Heard && (!awake || woke > ether.Round), Echo: x.Echo}
				if fate != engine.Busy {
					letter.SINR = ether.SINR(send.Node, node)
				}
			}
		}
		letters = append(letters, slices.DeleteFunc([]Letter{heard, lost}, func(l Letter) bool { return l.Copies == 0 })...)
	}
	return letters
}

func lossOf(ether engine.Ether, fate engine.Fate, from, to int32) string {
	switch fate {
	case engine.Drowned:
		return fmt.Sprintf("lost to %d", ether.World.Net.Labels[ether.Loudest(from, to)])
	case engine.Busy:
		return "lost while sending"
	case engine.Withheld:
		return "withheld by a what-if"
	default:
		return ""
	}
}

// Remark says what else there is to know about a letter.
func (l Letter) Remark() string {
	switch {
	case l.Loss != "":
		return l.Loss
	case l.Asleep:
		return "ignored: asleep"
	case l.Echo:
		return "repeat"
	}
	return ""
}

// Ratio words the SINR, which a listener that is sending does not have.
func (l Letter) Ratio() string {
	if l.SINR == 0 {
		return "-"
	}
	return words.Float(l.SINR)
}

func (c *call) showInbox() (Result, error) {
	node, rows, err := c.selected, int64(inboxRows), error(nil)
	if c.rest != "" {
		node, err = c.node()
	}
	if err == nil && c.rest != "" {
		rows, err = c.number("count")
	}
	if err == nil && rows == 0 {
		err = errors.New("the count must be at least 1")
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	inbox, err := c.inbox(c.ctx, node, int(min(rows, 1<<30)))
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: fmt.Sprintf("%d has received nothing", c.label(node))}
	if len(inbox.Heard) > 0 || inbox.Cut {
		result.Output = fmt.Sprintf("Received by %d:\n%s", c.label(node), c.letterTable(inbox.Heard))
	}
	if len(inbox.Lost) > 0 {
		result.Output += fmt.Sprintf("\n\nLost on the way (%d cannot know of these; beta is %v):\n%s", c.label(node), c.at.Net().Model.Beta, c.letterTable(inbox.Lost))
	}
	if inbox.Cut {
		result.Notice = fmt.Sprintf("these are the latest %d rows; inbox %d COUNT shows more", rows, c.label(node))
	}
	return result, nil
}

func (d *Debugger) letterTable(letters []Letter) string {
	var rows [][]string
	for _, l := range letters {
		remark := l.Remark()
		if l.Slot > 0 {
			remark = fmt.Sprintf("slot %d  %s", l.Slot, remark)
		}
		rows = append(rows, []string{words.Int(l.Round), fmt.Sprint(l.Message.From), words.Line(l.Message.String()), l.Ratio(), fmt.Sprint(l.Copies), remark})
	}
	return words.Table([]string{"round", "from", "message", "SINR", "copies", ""}, rows)
}
