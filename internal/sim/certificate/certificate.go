// Package certificate proves, with no run, that one execution of a family delivers every message to every neighbour,
// whoever sends. It is enough to try the execution in which everyone sends: docs/model.md has the argument.
package certificate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

// Holds reports whether every link has a position that carries it, even if all who have that position send.
func Holds(ctx context.Context, net *sinr.Network, family ssf.Family) (bool, error) {
	_, passes, err := newTester(net).test(ctx, family)
	return passes, err
}

// LeastC is the least c whose family is certified. A greater one need not be, so each is tried in turn.
func LeastC(ctx context.Context, net *sinr.Network, labelMax int64) (int64, error) {
	// With c = n everyone has a position to itself, so no greater c can do better.
	t, most := newTester(net), int64(net.Len())
	for c := int64(1); c <= most; {
		alike, err := familiesAlike(labelMax, c, most)
		if err != nil {
			return 0, err
		}
		blocks, passes, err := t.test(ctx, alike[len(alike)-1])
		if err != nil {
			return 0, err
		}
		if passes {
			return c + int64(slices.IndexFunc(alike, func(f ssf.Family) bool { return f.Blocks >= blocks })), nil
		}
		c += int64(len(alike))
	}
	return 0, errors.New("no c is certified, since a link at the very edge of the range fails with no interference; raise --epsilon or --range")
}

// familiesAlike lists the families from one c on that differ only in having more blocks. Each begins with the one before.
func familiesAlike(labelMax, first, last int64) (alike []ssf.Family, err error) {
	for c := first; c <= last; c++ {
		f, err := ssf.New(labelMax, c)
		if err != nil {
			return nil, err
		}
		if c > first && (f.Width != alike[0].Width || f.Digits != alike[0].Digits) {
			break
		}
		if alike = append(alike, f); f.Digits == 1 {
			break
		}
	}
	return alike, nil
}

// links holds, for each node, some of its neighbours.
type links [][]int32

func allLinks(net *sinr.Network) links {
	all := make(links, net.Len())
	for node := range all {
		all[node] = net.Neighbours(int32(node))
	}
	return all
}

func (l links) count() (count int) {
	for _, listeners := range l {
		count += len(listeners)
	}
	return count
}

func (l links) senders() (senders []int32) {
	for node, listeners := range l {
		if len(listeners) > 0 {
			senders = append(senders, int32(node))
		}
	}
	return senders
}

// sample takes at most so many of the links, evenly spaced.
func (l links) sample(most int) links {
	some, stride, next := make(links, len(l)), l.count()/most+1, 0
	for node, listeners := range l {
		for ; next < len(listeners); next += stride {
			some[node] = append(some[node], listeners[next])
		}
		next -= len(listeners)
	}
	return some
}

// longestLinks has each node's farthest neighbour.
func longestLinks(net *sinr.Network) links {
	longest := make(links, net.Len())
	for node, at := range net.Points {
		neighbours, farthest := net.Neighbours(int32(node)), -1.0
		for i, other := range neighbours {
			if distance := at.SquaredDistance(net.Points[other]); distance > farthest {
				farthest, longest[node] = distance, neighbours[i:i+1]
			}
		}
	}
	return longest
}

// tester tries families on one network. Most that fail do so on a long link, so it tries a few of those first.
type tester struct {
	net    *sinr.Network
	stages []links
}

func newTester(net *sinr.Network) tester {
	t, longest := tester{net: net}, longestLinks(net)
	for size := 64; 4*size < net.Len(); size *= 8 {
		t.stages = append(t.stages, longest.sample(size))
	}
	t.stages = append(t.stages, longest, allLinks(net))
	return t
}

// test reports whether a family is certified, and if so how many of its blocks that takes.
func (t tester) test(ctx context.Context, family ssf.Family) (blocks int64, passes bool, err error) {
	for _, stage := range t.stages {
		var lost links
		if lost, blocks, err = unheard(ctx, t.net, family, stage); err != nil || lost.count() > 0 {
			return 0, false, err
		}
	}
	return blocks, true, nil
}

// unheard plays the execution in which everyone sends. It returns those of some links that are never heard,
// and the number of blocks played, which is less than all if nothing was left to hear.
func unheard(ctx context.Context, net *sinr.Network, family ssf.Family, wanted links) (lost links, blocks int64, err error) {
	lost = make(links, len(wanted))
	for node, listeners := range wanted {
		lost[node] = slices.Clone(listeners)
	}
	order, strike := net.Everyone(), strikeByReceiver
	if int64(net.Len()) > crowded*family.Width {
		order, strike = net.AlongCurve(), strikeByCrowd
	}
	turns, strikeHeard := newTurns(net, family, order), strike(net, lost)
	meter := progress.Of(ctx)
	defer meter.Done()
	for senders := lost.senders(); len(senders) > 0 && blocks < family.Blocks; blocks++ {
		if meter != nil {
			meter.Step(fmt.Sprintf("testing c = %d, block %d of %d", family.C, blocks+1, family.Blocks))
		}
		for _, sharers := range turns.next(senders) {
			if err := ctx.Err(); err != nil {
				return nil, 0, err
			}
			strikeHeard(sharers)
		}
		senders = slices.DeleteFunc(senders, func(node int32) bool { return len(lost[node]) == 0 })
	}
	return lost, blocks, nil
}

// crowded is the mean number of nodes in a position above which a sinr.Crowd is the faster. It affects only speed.
const crowded = 160

// strikeByCrowd returns a function that plays one round, and strikes the links that are heard in it from lost.
func strikeByCrowd(net *sinr.Network, lost links) func(transmitters []int32) {
	crowd := sinr.NewCrowd(net)
	return func(transmitters []int32) {
		crowd.Transmit(transmitters)
		for i, node := range transmitters {
			lost[node] = slices.DeleteFunc(lost[node], func(to int32) bool { return crowd.Hears(i, to) })
		}
	}
}

// strikeByReceiver is strikeByCrowd for fewer transmitters, which must ascend.
func strikeByReceiver(net *sinr.Network, lost links) func(transmitters []int32) {
	var listeners [][]int32
	var heard [][]bool
	receiver := sinr.NewReceiver(net)
	return func(transmitters []int32) {
		listeners = listeners[:0]
		for i, node := range transmitters {
			if i == len(heard) {
				heard = append(heard, nil)
			}
			listeners = append(listeners, lost[node])
			heard[i] = slices.Grow(heard[i][:0], len(lost[node]))[:len(lost[node])]
		}
		receiver.Resolve(transmitters, listeners, heard[:len(transmitters)])
		for i, node := range transmitters {
			lost[node] = withoutHeard(lost[node], heard[i])
		}
	}
}

func withoutHeard(listeners []int32, heard []bool) []int32 {
	left := listeners[:0]
	for i, node := range listeners {
		if !heard[i] {
			left = append(left, node)
		}
	}
	return left
}
