package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// tallyJSON is a line of verify --json.
type tallyJSON struct {
	Nodes     int              `json:"n"`
	Networks  int64            `json:"networks"`
	Failed    int64            `json:"failed"`
	Graphs    int              `json:"graphs"`
	Unplaced  int              `json:"unplaced"`
	Forbidden int              `json:"forbidden"`
	Violated  map[string]int64 `json:"violated,omitempty"`
	Judged    map[string]int64 `json:"judged,omitempty"`
	// BothFailed is there with --against.
	BothFailed *int64 `json:"both_failed,omitempty"`
}

// printTally prints a size's row as soon as it is known, so the columns have fixed widths.
func (a *App) printTally(job *verifyJob, t *study.Tally) error {
	if job.json {
		judged := map[string]int64{}
		for _, name := range job.InvariantNames() {
			if job.Wanted.Has(name) {
				judged[name] = t.Held[name] + t.Violated[name] + t.Shared[name]
			}
		}
		var bothFailed *int64
		if job.Against != nil {
			bothFailed = &t.BothFailed
		}
		line, err := json.Marshal(tallyJSON{
			Nodes: t.Nodes, Networks: t.Networks, Failed: t.Failed,
			Graphs: t.Graphs, Unplaced: t.Unplaced(), Forbidden: t.Forbidden, Violated: t.Violated, Judged: judged, BothFailed: bothFailed,
		})
		if err != nil {
			return err
		}
		return a.print(words.SafeJSON(line))
	}
	const row = "%5v  %6v  %6v  %11v  %11v"
	text := fmt.Sprintf(row, t.Nodes, t.Graphs, len(t.Placed), words.Int(t.Networks), words.Int(t.Failed))
	if t.Nodes == 1 {
		text = verifyHeading(job) + "\n" + fmt.Sprintf(row, "nodes", "graphs", "placed", "networks", "failed") + "\n" + text
	}
	return a.print(text)
}

func verifyHeading(job *verifyJob) string {
	heading := job.Protocol + ", with round robin on the labels 1 to n"
	protocol, err := job.Protocols.Find(job.Protocol)
	if err == nil && protocol.SingleRounds {
		heading = job.Protocol + ", on the labels 1 to n"
	}
	if err == nil && protocol.StartsAsleep {
		heading += ", from every non-empty awake set"
	}
	switch {
	case err != nil || !protocol.HasSources:
	case !protocol.OneSource:
		heading += ", and every node a source"
	case protocol.StartsAsleep:
		heading += ", with those as the sources"
	default:
		heading += ", and 1 as the source"
	}
	if job.AsPrinted != nil {
		heading += "; as printed: " + *job.AsPrinted
	}
	if job.Against != nil {
		heading += "; against " + job.Against.String()
	}
	return words.Line(heading)
}

// verifySummary says what the runs showed, and what they did not.
func verifySummary(job *verifyJob, tallies []*study.Tally) []string {
	lines := append(findings(job, tallies), againstLines(&job.Asked, nil)...)
	if !slices.ContainsFunc(tallies, func(t *study.Tally) bool { return t.Failed > 0 }) {
		lines = append(lines, metLines(&job.Asked)...)
	}
	lines = slices.Concat(lines, coverageLines(&job.Asked, "network"), unjudged(job, tallies), job.notRun)
	if job.Shard.Count > 1 {
		lines = append(lines, fmt.Sprintf("this is shard %s; the other shards' networks were not run", job.Shard))
	}
	lines = append(lines, coverage(tallies), "claims about boxes or distances were judged on one placement of each graph")
	return slices.Concat(lines, onlySampled(job), guardLines(&job.Asked, nil))
}

// onlySampled says what else a run of a user's protocol depends on, of which only one choice was tried.
func onlySampled(job *verifyJob) (lines []string) {
	protocol, _ := job.Protocols.Find(job.Protocol) // it has been run
	if protocol.SingleRounds || protocol.Knows&sim.KnowsCoordinates != 0 {
		lines = append(lines, "this protocol's runs depend on distances too, so other placements of these graphs may fail")
	}
	if protocol.HasCoins {
		lines = append(lines, fmt.Sprintf("its coins were those of seed %d only; hunt tries many seeds", *cmp.Or(job.Seed, new(int64(scenario.DefaultSeed)))))
	}
	return lines
}

func findings(job *verifyJob, tallies []*study.Tally) []string {
	var networks, failed int64
	var smallest *study.Counterexample
	for _, t := range tallies {
		networks += t.Networks
		failed += t.Failed
		if smallest == nil {
			smallest = t.Smallest
		}
	}
	if smallest == nil && job.Against != nil {
		return []string{"no counterexample in " + words.Count(int(networks), "network")}
	}
	if smallest == nil {
		subject := "no claim is violated"
		if len(job.Wanted) > 0 {
			subject = words.Line(strings.Join(job.Wanted, ", ")) + " " + words.Agree(len(job.Wanted), "is", "are") + " not violated"
		}
		return []string{fmt.Sprintf("%s in %s", subject, words.Count(int(networks), "network"))}
	}
	var counts []string
	for _, id := range job.claims {
		var violated int64
		for _, t := range tallies {
			violated += t.Violated[id]
		}
		if violated > 0 {
			counts = append(counts, words.Line(id)+" in "+words.Int(violated))
		}
	}
	return []string{
		fmt.Sprintf("%s of %s failed: %s", words.Int(failed), words.Count(int(networks), "network"), strings.Join(counts, ", ")),
		fmt.Sprintf("the smallest has %s, and violates %s in round %s: %s",
			words.Count(len(smallest.Nodes), "node"), words.Line(smallest.Claim), words.Int(smallest.Round), words.Line(smallest.Evidence)),
	}
}

// unjudged names the protocol's claims about which the runs say nothing.
func unjudged(job *verifyJob, tallies []*study.Tally) []string {
	var ids []string
	for _, id := range job.claims {
		var judged int64
		for _, t := range tallies {
			judged += t.Held[id] + t.Violated[id] + t.Shared[id]
		}
		if judged == 0 && !job.HasInvariant(id) {
			ids = append(ids, id)
		}
	}
	return neverJudged(ids)
}

func neverJudged(ids []string) []string {
	if len(ids) == 0 {
		return nil
	}
	return []string{"never judged, or only with a premise unmet: " + words.Line(strings.Join(ids, ", "))}
}

func coverage(tallies []*study.Tally) string {
	unplaced, forbidden := 0, 0
	for _, t := range tallies {
		unplaced += t.Unplaced()
		forbidden += t.Forbidden
	}
	if unplaced == 0 {
		return "every connected graph of these sizes has a placement"
	}
	text := fmt.Sprintf("not run: %s without a placement; %d %s a forbidden subgraph and can have none",
		words.Count(unplaced, "graph"), forbidden, words.Agree(forbidden, "contains", "contain"))
	if unplaced > forbidden {
		text += fmt.Sprintf(", and for %d our search found none", unplaced-forbidden)
	}
	return text
}
