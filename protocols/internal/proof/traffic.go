package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// traffic follows the links that Theorem 7 promises will carry a message.
type traffic struct {
	claim string
	// deadline is the number of executions allowed, or 0 outside backbone traffic.
	deadline int64
	labels   []sim.Label
	links    []sinr.Link
	// carried holds, for each link, the execution in which it first carried a message, from 1.
	carried []int64
	fresh   []int
	waiting int
}

func (t traffic) clone() traffic {
	t.carried, t.fresh = slices.Clone(t.carried), slices.Clone(t.fresh)
	return t
}

func (c slotCheck) beginTraffic() {
	if c.checker.task != Traffic || c.Stage.InEpochs || len(c.Stage.Slots) != 2 {
		return
	}
	t := traffic{claim: exchange, deadline: 480, labels: c.Net.Labels}
	if c.Slot == 1 {
		t.claim, t.deadline = transmit, int64(max(4*c.Net.MaxDegree, 1))
	}
	for _, u := range c.Members {
		for _, v := range c.Net.Neighbours(u) {
			needed := c.isLeader(u) || c.inBackbone(u) && c.inBackbone(v)
			if t.claim == transmit {
				needed = c.States[u].Type == node.Follower && c.States[u].Leader == c.label(v)
			}
			if needed {
				t.links = append(t.links, sinr.Link{From: u, To: v})
			}
		}
	}
	t.carried, t.waiting = make([]int64, len(t.links)), len(t.links)
	if c.memory.traffic = t; t.waiting == 0 {
		c.judgeTraffic()
	}
}

// carry notes the sender that a listener has newly stored a message from.
func (t *traffic) carry(listener int32, before, after sim.Set) {
	for label := range after.List().All() {
		if before.Has(label) {
			continue
		}
		sender, _ := slices.BinarySearch(t.labels, label)
		if i, needed := slices.BinarySearchFunc(t.links, sinr.Link{From: int32(sender), To: listener}, sinr.CompareLinks); needed {
			t.fresh = append(t.fresh, i)
			t.waiting--
		}
	}
}

// stamp dates the links that have just carried, and reports whether they were the last.
func (t *traffic) stamp(frame int64) bool {
	complete := len(t.fresh) > 0 && t.waiting == 0
	for _, i := range t.fresh {
		t.carried[i] = frame + 1
	}
	t.fresh = t.fresh[:0]
	return complete && frame+1 < t.deadline
}

func (c slotCheck) judgeTraffic() {
	t, whole := &c.memory.traffic, group{index: -1}
	w := c.sheet(t.claim, whole, "from", "to", "first carried in execution", fmt.Sprintf("within %d", t.deadline))
	var fault *flaw
	slowest := int64(0)
	for i, link := range t.links {
		when := strconv.FormatInt(t.carried[i], 10)
		if slowest = max(slowest, t.carried[i]); t.carried[i] == 0 {
			when = "never"
			fault = cmp.Or(fault, flawed(fmt.Sprintf("nothing went from %d to %d in %d executions", c.label(link.From), c.label(link.To), t.deadline), link.From, link.To))
		}
		if w != nil {
			w.checked(t.carried[i] > 0, c.name(link.From), c.name(link.To), when)
		}
	}
	c.report(t.claim, whole, fault, 0, func() string {
		return fmt.Sprintf("%s served within %d of %d executions", words.Count(len(t.links), "link"), slowest, t.deadline)
	})
}

func (c slotCheck) judgeAllInformed() {
	all, sources := c.everyone(), c.checker.setup.Sources
	w := c.sheet(allInformed, all, "node", "messages held", "lacks those of")
	var fault *flaw
	for _, u := range all.nodes {
		var lacking []sim.Label
		if held := c.States[u].Held; held != sources {
			lacking = slices.DeleteFunc(slices.Collect(sources.List().All()), held.Has)
		}
		if len(lacking) > 0 && fault == nil {
			fault = flawed(fmt.Sprintf("%d never got the message of %s", c.label(u), words.Labels(lacking)), u)
		}
		if w != nil {
			w.Add(len(lacking) == 0, c.name(u), strconv.Itoa(c.States[u].Held.Len()), words.Labels(lacking))
		}
	}
	c.report(allInformed, all, fault, 0, func() string {
		return fmt.Sprintf("all %s hold all %s", words.Count(len(all.nodes), "node"), words.Count(sources.Len(), "message"))
	})
}
