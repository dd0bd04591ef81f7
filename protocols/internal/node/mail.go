package node

import (
	"slices"

	"sinrdbg/internal/sim/ranking"
	"sinrdbg/sim"
)

// Mail is a set of broadcast messages, each known by its source's label. It is read and changed through the run's Sources.
type Mail struct{ numbers sim.Set }

// Len is the number of messages.
func (m Mail) Len() int { return m.numbers.Len() }

// Sources numbers a run's k messages in the order of their sources, so that a Mail takes k bits however large the labels are.
// That is only how it is stored. Every answer is the one that a set of the labels would give, so a node learns nothing from it.
type Sources struct {
	labels []sim.Label
	ranks  ranking.Ranking
}

// NewSources numbers the messages of some sources.
func NewSources(sources sim.Set) *Sources {
	labels := slices.Collect(sources.All())
	return &Sources{labels: labels, ranks: ranking.Of(labels)}
}

// number also has room for a label that is no source, so that a checker can find a message that should not exist.
func (s *Sources) number(source sim.Label) sim.Label {
	if rank, known := s.ranks.Rank(source); known {
		return sim.Label(rank)
	}
	return sim.Label(len(s.labels)) + source
}

func (s *Sources) label(number sim.Label) sim.Label {
	if int(number) < len(s.labels) {
		return s.labels[number]
	}
	return number - sim.Label(len(s.labels))
}

// Has reports whether m holds the message of a source.
func (s *Sources) Has(m Mail, source sim.Label) bool { return m.numbers.Has(s.number(source)) }

// With returns m with the message of a source added.
func (s *Sources) With(m Mail, source sim.Label) Mail { return Mail{m.numbers.With(s.number(source))} }

// Without returns m with the message of a source removed.
func (s *Sources) Without(m Mail, source sim.Label) Mail {
	return Mail{m.numbers.Without(s.number(source))}
}

// Lowest is the lowest source in m, or 0.
func (s *Sources) Lowest(m Mail) sim.Label {
	for number := range m.numbers.All() {
		return s.label(number)
	}
	return 0
}

// List lists the sources in m, ascending, and then any other labels.
func (s *Sources) List(m Mail) sim.List {
	labels := make([]sim.Label, 0, m.Len())
	for number := range m.numbers.All() {
		labels = append(labels, s.label(number))
	}
	return sim.ListOf(labels...)
}

// All holds the message of every source.
func (s *Sources) All() Mail {
	numbers := make([]sim.Label, len(s.labels))
	for i := range numbers {
		numbers[i] = sim.Label(i)
	}
	return Mail{sim.SetOf(numbers...)}
}
