package study

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"sinrdbg/internal/scenario/unitdisk"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Shard is one of Count even parts of the networks, counted from 1.
type Shard struct{ Index, Count int64 }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, errI := strconv.ParseInt(index, 10, 32)
	n, errN := strconv.ParseInt(count, 10, 32)
	if errI != nil || errN != nil || i < 1 || n < i {
		return Shard{}, fmt.Errorf("--shard is %s, but must be I/N with 1 <= I <= N < 2^31", words.Quote(text))
	}
	return Shard{Index: i, Count: n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// share is how many of a total belong to the shard.
func (s Shard) share(total int64) int64 { return (total + s.Count - s.Index) / s.Count }

// nth is the number of the shard's i-th network. Shards take networks in turn, so each gets some of every graph.
func (s Shard) nth(i int64) int64 { return i*s.Count + s.Index - 1 }

// networks numbers the networks of one size: by graph, then by labelling, then by awake set.
// So a lower number never has more links.
type networks struct {
	unitdisk.Census
	nodes      int
	labellings [][]unitdisk.Labelling
	// before[g] counts the labellings of the graphs before g. Its last entry counts them all.
	before []int64
	// awakeSets is 1 if everyone starts awake, and otherwise the number of non-empty sets.
	awakeSets int64
}

func listNetworks(nodes int, startsAsleep bool) (*networks, error) {
	census, err := unitdisk.OfSize(nodes)
	if err != nil {
		return nil, err
	}
	all := &networks{Census: census, nodes: nodes, before: []int64{0}, awakeSets: 1}
	if startsAsleep {
		all.awakeSets = 1<<nodes - 1
	}
	for g, placement := range census.Placed {
		all.labellings = append(all.labellings, placement.Labellings())
		all.before = append(all.before, all.before[g]+int64(len(all.labellings[g])))
	}
	return all, nil
}

func (all *networks) count() int64 { return all.before[len(all.Placed)] * all.awakeSets }

// points gives the positions of the labels 1…n in a network.
func (all *networks) points(number int64) []sinr.Point {
	labelled := number / all.awakeSets
	g := sort.Search(len(all.Placed), func(g int) bool { return labelled < all.before[g+1] })
	labelling := all.labellings[g][labelled-all.before[g]]
	points := make([]sinr.Point, all.nodes)
	for vertex, point := range all.Placed[g].Points {
		points[labelling[vertex]] = point
	}
	return points
}

// awakeSet numbers a network's awake set, from 0.
func (all *networks) awakeSet(number int64) int64 { return number % all.awakeSets }

// awake lists the labels that start awake in a network. It is empty if the protocol starts with everyone.
func (all *networks) awake(number int64) (labels []sim.Label) {
	members := all.awakeSet(number) + 1
	for i := range all.nodes {
		if all.awakeSets > 1 && members&(1<<i) != 0 {
			labels = append(labels, sim.Label(i+1))
		}
	}
	return labels
}
