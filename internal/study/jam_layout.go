package study

import (
	"context"
	"math/rand/v2"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// A jammed layout begins with these stations.
const senderIndex, listenerIndex = 0, 1

// jammed looks for a connected layout in which one link is drowned when all of a jam's nodes send.
// It returns nil if it finds none. Fixed counts the stations on which the drowning depends, which come first.
func (s *Search) jammed(ctx context.Context, kind style, random *rand.Rand) (l layout, fixed int) {
	least, collides := LeastToDrown(s.Family)
	most := s.size() - 2
	if kind == halfDuplex {
		most++
	}
	if kind == escorted {
		most = min(most, max((s.size()-1)/2, int(least))-1)
	}
	if !collides || int64(most) < least-1 {
		return nil, 0
	}
	// Interferers that are too far away to drown a turn alone can share it, so each failure allows for more of them.
	const restarts = 12
	for restart := range restarts {
		interferers := min(int(least)-1+random.IntN(1+restart), most)
		j := s.newJam(kind, interferers, random)
		if !j.anneal(ctx, random) {
			continue
		}
		core := s.labelled(j, random)
		if core == nil {
			continue
		}
		if l = s.completed(j, core, random); l != nil {
			return l, len(core)
		}
	}
	return nil, 0
}

// labelled gives a jam's nodes labels with the turns that it chose, or returns nil if N has too few such labels.
func (s *Search) labelled(j *jam, random *rand.Rand) layout {
	// A sender with a leading digit has, for any roots, a rival with none, which cannot exceed N.
	low := int64(1)
	for range s.Family.Digits - 1 {
		low *= s.Family.Width
	}
	low = min(low+1, s.Family.LabelMax)
	sender := low + random.Int64N((s.Family.LabelMax-low)/2+1)
	l := layout{{Point: senderAt, label: sim.Label(sender)}}
	for _, t := range j.transmitters[1:] {
		label := s.rival(l, t.roots, random)
		if label == 0 {
			return nil
		}
		l = append(l, station{Point: t.at, label: label})
	}
	if j.style != halfDuplex {
		l = slices.Insert(l, listenerIndex, s.bystander(l, listenerAt, random))
	}
	return l
}

// rival is an unused label that shares the sender's turn in the given blocks, or 0.
func (s *Search) rival(l layout, roots []int64, random *rand.Rand) sim.Label {
	factors := s.Family.Width - 1
	first := random.Int64N(factors)
	for i := range factors {
		label, exists := s.Family.Rival(int64(l[senderIndex].label), 1+(first+i)%factors, roots)
		if exists && !l.has(sim.Label(label)) {
			return sim.Label(label)
		}
	}
	return 0
}

// bystander is a node that is not meant to send. A high label, and sleep, make that likelier.
func (s *Search) bystander(l layout, at sinr.Point, random *rand.Rand) station {
	labelMax := s.Family.LabelMax
	low := max(labelMax-max(labelMax/64, int64(s.size())), 1)
	return station{Point: at, label: l.unusedLabel(low, labelMax, labelMax, random), asleep: s.choosesAwake}
}

// completed adds the escorts, then relays until the network is connected, and then the nodes that are left over.
// It returns nil if there are too few nodes.
func (s *Search) completed(j *jam, core layout, random *rand.Rand) layout {
	l := slices.Clone(core)
	if j.style == escorted {
		l[listenerIndex].asleep = false
		for _, t := range j.transmitters {
			if t.hasEscort {
				l = append(l, station{Point: t.escort, label: l.unusedLabel(1, 1, s.Family.LabelMax, random)})
			}
		}
	}
	for len(l) < s.size() {
		component, count := l.components()
		if count == 1 {
			break
		}
		l = append(l, s.bystander(l, l.relayPoint(component, random), random))
	}
	// Kept together and away from the link, the spare nodes disturb it least.
	farthest := slices.MaxFunc(l, func(a, b station) int { return int(1e3 * (a.Distance(listenerAt) - b.Distance(listenerAt))) })
	spare := along(farthest.Point, farthest.Point, 0.7)
	for len(l) < s.size() {
		at := near(spare, 0.25, random)
		if !slices.Contains(l.points(), at) {
			l = append(l, s.bystander(l, at, random))
		}
	}
	if !l.sound() {
		return nil
	}
	return l
}

// relayPoint samples for the point in range of the most components, and prefers one that the listener cannot hear.
func (l layout) relayPoint(component []int, random *rand.Rand) (best sinr.Point) {
	bestScore := -1
	for range 400 {
		p := near(l[random.IntN(len(l))].Point, 1, random)
		var joined []int
		for i, node := range l {
			if inRange(p, node.Point) && !slices.Contains(joined, component[i]) {
				joined = append(joined, component[i])
			}
		}
		score := 2 * len(joined)
		if !inRange(p, listenerAt) && len(joined) > 1 {
			score += 3
		}
		if score > bestScore {
			best, bestScore = p, score
		}
	}
	return best
}
