package certificate

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

// Link is a link at its best position, when everyone sends. It is certified if its SINR is at least β.
type Link struct {
	sinr.Link
	// SINR is 0 if the listener shares every position of the sender.
	SINR     float64
	Position int64
}

// Weakest finds a link with the least SINR at its best position. It is nil if the network has no links.
// It rates a sample exactly, keeps only the links that are weaker than all of those, and repeats.
func Weakest(ctx context.Context, net *sinr.Network, family ssf.Family) (weakest *Link, err error) {
	const sampleSize = 64
	left := allLinks(net)
	for sample := longestLinks(net).sample(sampleSize); left.count() > 0; sample = left.sample(sampleSize) {
		rated, err := rate(ctx, net, family, sample)
		if err != nil {
			return nil, err
		}
		weakest = new(slices.MinFunc(rated, func(a, b Link) int { return cmp.Compare(a.SINR, b.SINR) }))
		if weakest.SINR == 0 {
			break
		}
		if left, _, err = unheard(ctx, net.WithThreshold(weakest.SINR), family, left); err != nil {
			return nil, err
		}
	}
	return weakest, nil
}

// rate finds the best position of each of some links.
func rate(ctx context.Context, net *sinr.Network, family ssf.Family, some links) (rated []Link, err error) {
	senders, first := some.senders(), map[int32]int{}
	for _, from := range senders {
		first[from] = len(rated)
		for _, to := range some[from] {
			rated = append(rated, Link{Link: sinr.Link{From: from, To: to}})
		}
	}
	turns := newTurns(net, family, net.Everyone())
	for block := int64(0); block < family.Blocks && ctx.Err() == nil; block++ {
		for _, sharers := range turns.next(senders) {
			for _, from := range sharers {
				for i, to := range some[from] {
					if link, ratio := &rated[first[from]+i], ratioAmong(net, sharers, from, to); ratio > link.SINR {
						link.SINR, link.Position = ratio, family.Position(int64(net.Labels[from]), block)
					}
				}
			}
		}
	}
	return rated, ctx.Err()
}

// ratioAmong is the SINR of a link, or 0 if its listener is among the transmitters.
func ratioAmong(net *sinr.Network, transmitters []int32, from, to int32) float64 {
	if _, sends := slices.BinarySearch(transmitters, to); sends {
		return 0
	}
	return net.SINR(transmitters, from, to)
}

// Jam is a position of a link's sender, with the fewest others that drown it there.
type Jam struct {
	Position int64
	// By ascends. It is just the listener if that shares the position, since a node that sends hears nothing.
	By []int32
	// SINR is what they leave of the link.
	SINR float64
}

// Jams has one for each position of a link that is not certified. If all of those nodes send, the link is never heard.
func Jams(net *sinr.Network, family ssf.Family, link sinr.Link) (jams []Jam) {
	turns := newTurns(net, family, net.Everyone())
	for _, position := range family.Positions(int64(net.Labels[link.From])) {
		others := slices.DeleteFunc(turns.next([]int32{link.From})[0], func(node int32) bool { return node == link.From })
		if slices.Contains(others, link.To) {
			jams = append(jams, Jam{Position: position, By: []int32{link.To}})
			continue
		}
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(net.Signal(b, link.To), net.Signal(a, link.To)) })
		jam := Jam{Position: position, SINR: net.SINR(nil, link.From, link.To)}
		for ; jam.SINR >= net.Model.Beta && len(others) > 0; others = others[1:] {
			at, _ := slices.BinarySearch(jam.By, others[0])
			jam.By = slices.Insert(jam.By, at, others[0])
			jam.SINR = net.SINR(jam.By, link.From, link.To)
		}
		jams = append(jams, jam)
	}
	return jams
}
