package engine

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

const (
	// Every effect is logged up to mostEffectsInFull, and after that one in effectsPerEntry stands for those before it.
	mostEffectsInFull = 1 << 20
	effectsPerEntry   = 1 << 10
)

// replays checks that a user's protocol runs the same way each time, which rewinding depends on.
// Its effects, the changes of state, the messages and the events, are logged when first played, and compared whenever they are played again.
type replays struct {
	log []effect
	// complete counts the rounds, from 0, whose effects are all in the log.
	complete int64
	// second follows the rounds that have been asked for, so that each is played at least twice.
	second *Machine
}

// Guarded reports whether the run checks a user's code for mistakes.
func (r *Run) Guarded() bool { return r.Info.FromUser && !r.Unguarded }

// Unguarded returns the protocol without those checks, for a search. Its runs are not to be rewound.
func (p Protocol) Unguarded() Protocol {
	return Protocol{Info: p.Info, build: func(config Config) (*Run, error) {
		config.Unguarded = true
		return p.build(config)
	}}
}

type effect struct {
	round int64
	node  int32
	// digest covers this effect and all before it.
	digest uint32
}

// effectCount is a machine's place in the log.
type effectCount struct {
	count  int64
	digest uint64
}

// entries is the length of the log up to this place.
func (d effectCount) entries() int {
	return int(min(d.count, mostEffectsInFull) + max(d.count-mostEffectsInFull, 0)/effectsPerEntry)
}

func (m *Machine) noteMessage(slot *slotRun, node int32, message sim.Message, line *sim.Line) {
	m.noteEvents(slot, node, line)
	if message.Kind != nil {
		m.noteEffect(slot, node, protocol.Digest(message), line)
	}
}

// noteEvents follows a call of the protocol's code.
func (m *Machine) noteEvents(slot *slotRun, node int32, line *sim.Line) {
	if m.self.emitted != 0 {
		m.noteEffect(slot, node, m.self.emitted, line)
	}
}

// noteEffect logs an effect, or compares it with the log. Repeats are left out, since not every replay plays the same ones.
func (m *Machine) noteEffect(slot *slotRun, node int32, digest uint64, line *sim.Line) {
	if slot.repeating {
		return
	}
	index, log := m.effects.entries(), &m.run.replays.log
	m.effects.count++
	m.effects.digest = protocol.Digest([4]uint64{m.effects.digest, digest, uint64(m.now), uint64(node)})
	now := effect{round: m.now, node: node, digest: uint32(m.effects.digest)}
	switch {
	case m.effects.entries() == index:
	case index >= len(*log) && m.now >= m.run.replays.complete:
		*log = append(*log, now)
	case index >= len(*log):
		panic(m.partingAt(now, line))
	case (*log)[index] != now:
		earlier := (*log)[index]
		if earlier.round < now.round || earlier.round == now.round && earlier.node < node {
			now, line = earlier, nil
		}
		panic(m.partingAt(now, line))
	}
}

// checkNoEffectIsMissing follows the playing of a round.
func (m *Machine) checkNoEffectIsMissing() {
	if index, log := m.effects.entries(), m.run.replays.log; index < len(log) && log[index].round <= m.round {
		panic(m.partingAt(log[index], nil))
	}
	m.run.replays.complete = max(m.run.replays.complete, m.round+1)
}

func (m *Machine) partingAt(d effect, line *sim.Line) *protocol.Mistake {
	m.now = d.round
	what := "two replays of the run part here; "
	if m.effects.count > mostEffectsInFull {
		what = "two replays of the run have parted by here; "
	}
	return &protocol.Mistake{What: what + protocol.UseCoins, Node: m.run.Net.Labels[d.node], Line: line}
}

// startAgain does for round 0 what playAgain does for the others.
func (r *Run) startAgain() {
	if r.Guarded() {
		r.replays.complete = 1
		newMachine(r, nil).checkNoEffectIsMissing()
	}
}

// playAgain plays the rounds up to one a second time, unless that has been done.
func (r *Run) playAgain(ctx context.Context, round int64) error {
	if !r.Guarded() {
		return nil
	}
	second := r.replays.second
	if second == nil {
		second = r.history.before(0).resumeIn(r)
		second.replaying = true
	}
	r.replays.second = nil
	if err := second.advance(ctx, round); err != nil {
		return err
	}
	r.replays.second = second
	return nil
}

// upTo returns the log as far as a snapshot has played it, for a branch to go on from.
func (r replays) upTo(snapshot *Machine) replays {
	return replays{log: slices.Clone(r.log[:snapshot.effects.entries()]), complete: snapshot.round + 1}
}
