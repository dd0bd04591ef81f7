package past

import (
	"context"
	"iter"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

func lastRound(x *record.Execution) int64 { return x.LastRound() }

// Executions yields those in which one of some nodes sends, which ascend. With nil, any node will do.
// Those of the frame in view may not be over. Do not rely on their Missed.
func (p Past) Executions(ctx context.Context, senders []int32) iter.Seq2[*record.Execution, error] {
	// The machine has the executions of its own frame, unless that ended a stage.
	own, before := p.underWay(), p.Stage().Before(p.Stage().FrameAt(p.Round()))
	for slot := range p.Stage().Slots {
		if x := p.Execution(slot); x != nil {
			own = append(own, x)
		}
	}
	all := walk(p, sorted(own, lastRound), executionItems, func(until int64) ([]*record.Execution, int64, error) {
		if until > before {
			return nil, before, nil
		}
		if until <= p.Run().Logged() {
			executions, from := p.logged(until, senders)
			return executions, from, ctx.Err()
		}
		if from := p.lastSending(until, senders); from < until {
			return nil, from, nil
		}
		page, err := p.journal.page(ctx, until, nil)
		return page.executions, page.from, err
	})
	wanted := func(send record.Send) bool { return isAmong(senders, send.Node) }
	return func(yield func(*record.Execution, error) bool) {
		all(func(x *record.Execution, err error) bool {
			return err == nil && !slices.ContainsFunc(x.Sends, wanted) || yield(x, err)
		})
	}
}

// logged reads a frame of the send log: a round's, or the last before it in which one of some nodes sends.
func (p Past) logged(until int64, senders []int32) (executions []*record.Execution, from int64) {
	if floor := p.journal.skip(until, p.after); floor < until {
		return p.Run().LoggedFrame(floor, until, senders)
	}
	// The frame leads up to a cut, so its repeats count too.
	stage := p.Run().Schedule.StageAt(until)
	frame := stage.FrameAt(until)
	for slot := range stage.Slots {
		if x := p.Run().LoggedAt(stage.Place(slot, frame)); x != nil && p.journal.keeps(&x.Place, x.Repeat) {
			executions = append(executions, x)
		}
	}
	return executions, stage.Before(frame)
}

func isAmong(senders []int32, node int32) bool {
	_, found := slices.BinarySearch(senders, node)
	return found || senders == nil
}

// lastSending goes back from a round, past the frames in which the states show that some nodes sent nothing.
func (p Past) lastSending(until int64, senders []int32) int64 {
	if senders == nil {
		return until
	}
	known, last := p.knowing(until), int64(0)
	for _, sender := range senders {
		if round := known.LastSent(sender); round > 0 {
			last = max(last, p.Run().Schedule.FrameEnd(round))
		}
	}
	return p.journal.skip(until, last)
}

// Reception is one sender's message in one execution, on its way to one listener. It may not arrive.
type Reception struct {
	*record.Execution
	Send record.Send
	To   int32
}

// Receptions yields the messages of some senders, which ascend, to a listener.
func (p Past) Receptions(ctx context.Context, senders []int32, to int32) iter.Seq2[Reception, error] {
	return func(yield func(Reception, error) bool) {
		for x, err := range p.Executions(ctx, senders) {
			if err != nil {
				yield(Reception{}, err)
				return
			}
			for _, send := range slices.Backward(x.Sends) {
				if isAmong(senders, send.Node) && !yield(Reception{x, send, to}, nil) {
					return
				}
			}
		}
	}
}

// Copies yields the channel in each round in which a message is transmitted, oldest first, up to a round.
func Copies(run *engine.Run, x *record.Execution, send record.Send, until int64) iter.Seq[engine.Channel] {
	return func(yield func(engine.Channel) bool) {
		for _, position := range run.Positions(x, send) {
			if x.Round(position) > until {
				return
			}
			if channel := run.ChannelAt(x, position); channel.Transmits(send.Node) && !yield(channel) {
				return
			}
		}
	}
}
