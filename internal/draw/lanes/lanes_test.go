package lanes

import (
	"strings"
	"testing"
)

func TestArrowsRunFromTheSenderToEachListener(t *testing.T) {
	chart := Chart{Names: []string{"3", "9", "12", "40"}, Current: 1, Rows: []Row{
		{Round: 7, Cells: []Cell{{Involvement: Sends}, {}, {Involvement: Hears, Changes: true}, {}}},
		{Round: 998, Cells: []Cell{{Involvement: Loses}, {Involvement: Hears}, {Involvement: Sends, Rises: true}, {Involvement: Loses}}},
		{Round: 999, Fold: true},
		{Round: 12345, Cells: []Cell{{}, {}, {}, {Changes: true}}},
	}}
	want := []string{
		"  round 3   9   12  40",
		"      7 ●──────→○   │",
		"▶   998 │✗──│←──★──✗│",
		"      … ╎   ╎   ╎   ╎",
		" 12,345 │   │   │   ○",
	}
	got := []string{chart.Heading()}
	for i := range chart.Rows {
		got = append(got, chart.Lead(i)+chart.Arrows(i))
	}
	if got, want := strings.Join(got, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("the chart is\n%s\nwant\n%s", got, want)
	}
}

func TestLongNamesStayAboveTheirLanes(t *testing.T) {
	chart := Chart{Names: []string{"7", "65536", "+3"}, Current: -1, Rows: []Row{{Round: 1, Cells: make([]Cell, 3)}}}
	row := []rune(chart.Lead(0) + chart.Arrows(0))
	for _, name := range chart.Names {
		if column := strings.Index(chart.Heading(), " "+name) + 1; row[column] != '│' {
			t.Errorf("%s is not above a lane:\n%s\n%s", name, chart.Heading(), string(row))
		}
	}
}
