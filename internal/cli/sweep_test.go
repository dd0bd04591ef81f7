package cli_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"sinrdbg/sim"
)

// sweepColumns runs a sweep, and returns its table by column.
func sweepColumns(t *testing.T, p sim.Protocol[gambler], flags string) map[string][]string {
	t.Helper()
	got := runWith(t, p, strings.Fields("sweep --nodes 5 --seeds 2 "+flags)...)
	rows, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
	if got.status != 0 || err != nil {
		t.Fatalf("%+v, %v", got, err)
	}
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for i, name := range rows[0] {
			columns[name] = append(columns[name], row[i])
		}
	}
	return columns
}

func TestEachValueOfASweptParameterHasItsRowAndItsCurve(t *testing.T) {
	isolate(t)
	columns := sweepColumns(t, lottery("sides"), "--protocol lottery,tree-grower --sides 9,1,3")
	if got := columns["parameter_sides"]; !slices.Equal(got, []string{"1", "3", "9", ""}) {
		t.Fatalf("the values are %q", got)
	}
	plot, err := os.ReadFile("sweep.svg")
	for i, sides := range columns["parameter_sides"][:3] {
		again := runLottery(t, fmt.Sprintf("run %s --protocol lottery --seed 2 --sides %s --json", columns["network"][i], sides))
		if !strings.Contains(again.stdout, `"goal_round":`+columns["goal_round"][i]+",") {
			t.Errorf("with %s sides the goal is in round %s, but run gives %+v", sides, columns["goal_round"][i], again)
		}
		if err != nil || !strings.Contains(string(plot), "lottery, sides = "+sides) {
			t.Errorf("the plot has no curve for %s sides: %v", sides, err)
		}
	}
	for flags, want := range map[string]string{
		"--protocol lottery --sides 2,1001": "sides is 1001, but must be between",
		"--protocol lottery --sides 2,x":    "must be one or more numbers",
		"--protocol wakeup --sides 2,3":     "is no parameter of wakeup",
	} {
		if got := runLottery(t, "sweep "+flags); got.status != 2 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s gives %+v", flags, got)
		}
	}
}

// talker is the lottery with a message of a sender and a number of three bits.
func talker() sim.Protocol[gambler] {
	p, call := lottery("sides"), &sim.MessageKind{Name: "call"}
	p.Procedures[0].Name = "Roll"
	p.Procedures[0].Steps[0].During = []sim.Action[gambler]{{Send: func(sim.Node, *gambler) sim.Message { return sim.Message{Kind: call, Number: 7} }}}
	return p
}

func TestASweepGivesAUsersMessageSizesBesideThePapers(t *testing.T) {
	isolate(t)
	alone := sweepColumns(t, talker(), "--protocol tree-grower")
	if alone["bits_tree-grower"] != nil {
		t.Error("a sweep of the paper's protocols has gained a column")
	}
	columns, papers := sweepColumns(t, talker(), "--protocol lottery,tree-grower"), alone["largest_message_bits"][0]
	for name, want := range map[string][]string{"largest_message_bits": {"6", papers}, "bits_roll": {"6", ""}, "bits_tree-grower": {"", papers}} {
		if !slices.Equal(columns[name], want) {
			t.Errorf("%s is %q, want %q", name, columns[name], want)
		}
	}
}

func TestAKindThatNobodySendsIsWarnedOfInAFlag(t *testing.T) {
	isolate(t)
	for _, line := range []string{"run pair", "hunt --nodes 3 --seeds 1", "verify --nodes 2", "sweep --nodes 3 --seeds 1"} {
		args := append(strings.Fields(line), "--protocol", "lottery", "--invariant", `quiet message.kind != "cal" at transmitted`)
		if got := runWith(t, talker(), args...); !strings.Contains(got.stdout+got.stderr, `the nearest kind is "call"`) {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}
