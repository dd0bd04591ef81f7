package positions_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// easilyMisread are files in which a row could vanish, or the wrong numbers be taken.
var easilyMisread = []sample{
	{name: "a commented row", content: "id,x,y\n#9,0,0\n1,0.5,2\n2,3,4.25\n", want: two, notice: "line 2 looks like a row"},
	{name: "commented pairs", content: "[[0.5,2],\n#[7,7],\n#[8,8],\n[3,4.25]]", want: two, notice: "2 lines look like rows"},
	{name: "a failed formula in a note", content: "note,x,y\na,0.5,2\n#N/A,3,4.25\n", want: two},
	{name: "a loud comment", content: "#NOTE! measured by tape\n" + csv, want: plain},
	{name: "a total", content: csv + "Total,2.5,12.25\n", want: plain, notice: "line 5 is taken for a total"},
	{name: "a title with numbers", content: "field 100 by 100\n1 0.5 2\n2 3 4.25\n", want: two, notice: "taken for a title"},
	{name: "a repeated name", content: "id,x,y\na,1,2\nb,3,4\na,5,6\n", want: "1(1,2)=a 2(3,4)=b 3(5,6)=a", notice: `"a" repeats`},
	{name: "a constant time", content: "1 0 0.5 2\n2 0 3 4.25\n3 0 -1 6\n", want: plain, notice: "if it is x, say --columns x=2,y=3,id=1 (3 nodes)"},
	{name: "decimal commas in one column", content: "1;12,5\n2;31,25\n3;54,5\n", want: "1(1,12.5) 2(2,31.25) 3(3,54.5)"},
	{name: "links in no order", content: "3 1\n2 4\n1 2\n5 3\n4 5\n", want: "1(3,1) 2(2,4) 3(1,2) 4(5,3) 5(4,5)", notice: "could also be links"},
	{name: "an outline", content: `{"boundary":[[0,0],[0,9],[9,9]],"motes":[[0.5,2],[3,4.25]],"v":1}`, want: two},
	{name: "a second list", content: `{"nodes":[[0.5,2],[3,4.25]],"relays":[{"x":9,"y":9}]}`, want: two, notice: `under "relays" are left out`},
	{name: "samples inside nodes", content: `[{"x":0.5,"y":2,"samples":[{"x":1,"y":2}]},{"x":3,"y":4.25}]`, want: two, notice: `"samples"`},
	{name: "graphviz json with a cluster", want: "1(0.5,2)=a",
		content: `{"_subgraph_cnt":1,"objects":[{"name":"cluster","nodes":[1]},{"name":"a","pos":"0.5,2"}]}`},
	{name: "a pos after a list", want: "1(1,2)=a 2(1,2)=b 3(3,4)=c",
		content: `graph { a, b [pos="1,2"]; c [pos="3,4"]; a -- b, c [pos="e,1,1 2,2"] }`},
	{name: "an indented value", content: "*.h[0].mobility.initialX =\n  -1km 200m\n  *.h[0].mobility.initialY = 2m\n", want: "1(-1200,2)"},
}

// unsure are files that must be refused, since a reading would be a guess.
var unsure = []refusal{
	{csv + "#N/A,1,1\n", `line 5: column 1 is "#N/A"`},
	{"x;y\n1;2\n#WERT!;3\n", `line 3: column 1 is "#WERT!"`},
	{"#DIV/0!,#DIV/0!\n1.5,2\n3,4\n", `line 1: column 1 is "#DIV/0!"`},
	{"#N/A 3\n1.5 2\n3 4\n", `line 1: column 1 is "#N/A"`},
	{"x;y\n12,5;7\n1.540;9\n", "line 3: the point"},
	{"id,x,y\na,1,2\nb,3,4\na,1,3\nb,3,5\n", "duplicate label"},
	{"node 1 at 155,235\nnode 2 at 310,180\nnode 3 at 540,190\n", "or x and y"},
	{"n1 155,235 5\nn2 310,180 7\nn3 540,190 2\n", "or x and y"},
	{"pos=12,7,3\npos=31,18,5\npos=54,9,1\n", `ends "pos=12"`},
	{"Round 1 alive 20\nRound 2 alive 18\nRound 3 alive 11\n", "not side by side"},
	{"1 5 10 2\n2 5 20 3\n3 5 35 1\n", "--columns x=2,y=3,id=1 (3 nodes, the first at 5, 10)"},
	{"set label \"1\" at 12,7 + 3\n", "only lines such as"},
	{`{"v":1,"shapes":[{"points":[[0,0],[0,9],[9,9]]},{"op":"c"}]}`, "nothing says"},
	{`{"area":[80,80],"origin":[0,0]}`, "no list of nodes"},
	{`{"groups":[{"k":1,"nodes":[{"x":1,"y":2}]},{"k":2,"nodes":[{"x":3,"y":4}]}]}`, "join the lists into one (2 nodes)"},
	{`{"a":[{"e":1.5,"n":2},{"e":3,"n":4}],"g":{"b":[{"e":9,"n":9}]},"v":1}`, `under "b" are left out`},
	{"[Config A]\nextends = B\n*.h[0].mobility.initialX = 1m\n[Config B]\nextends = A\n", "extends itself"},
	{"[Config A]\n[Config B]\nextends = A\n[Config C]\nextends = A, B\n*.h[0].mobility.initialX = 1m\n", "contradicts"},
	{"*.h[0].mobility.initialX = 1km 200\n*.h[0].mobility.initialY = 1m\n", "only running"},
}

func TestRemarksAreNotReportedAsRows(t *testing.T) {
	p, err := read("# 50 nodes in 100 x 100\n# area 100 100\n1 0.5 2\n2 3 4\n", "")
	must(t, err)
	if notices := strings.Join(p.Notices, " "); strings.Contains(notices, "warning") {
		t.Error(notices)
	}
}

func TestAdviceNeverJoinsAPair(t *testing.T) {
	_, err := read("id at power\n1 155,235 5\n2 310,180 7\n3 540,190 2\n", "")
	if err == nil || strings.Contains(err.Error(), "--columns") {
		t.Errorf("error %v", err)
	}
}

func TestNoSheetStandsInForABrokenOne(t *testing.T) {
	book := workbook(t, func(book *excelize.File) {
		_, err := book.NewSheet("Old")
		must(t, err)
		for sheet, x := range map[string]string{"Sheet1": "#N/A", "Old": "7"} {
			must(t, book.SetSheetRow(sheet, "A1", &[]string{"x", "y"}))
			must(t, book.SetSheetRow(sheet, "A2", &[]string{"1", "2"}))
			must(t, book.SetSheetRow(sheet, "A3", &[]string{x, "4"}))
		}
	})
	if _, err := read(book, ""); err == nil || !strings.Contains(err.Error(), `line 3: column 1 is "#N/A"`) {
		t.Errorf("error %v", err)
	}
}

func TestDocKMLIsReadWhenItComesFirst(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, file := range [][2]string{{"doc.kml", kind(t, "placemarks.kml")}, {"other.kml", "<kml/>"}} {
		member, err := archive.Create(file[0])
		must(t, err)
		_, err = member.Write([]byte(file[1]))
		must(t, err)
	}
	must(t, archive.Close())
	p, err := read(packed.String(), "")
	must(t, err)
	if len(p.Nodes) != 6 {
		t.Errorf("the KMZ gives %s", summary(p))
	}
}
