package positions_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sinrdbg/internal/positions"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/sinr"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func kind(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "kinds", name))
	must(t, err)
	return string(content)
}

func connectingRange(p *positions.Placement) float64 {
	var points []sinr.Point
	for _, node := range p.Nodes {
		points = append(points, node.Point)
	}
	return sinr.ConnectingRange(points)
}

var advice = regexp.MustCompile(`--columns (?:'([^']*)'|(\S*=\S*))(?: \((\d+) node)?`)

// follow reads a file with each --columns that a message advises.
func follow(t *testing.T, content, message string) (readings []*positions.Placement) {
	t.Helper()
	for _, match := range advice.FindAllStringSubmatch(message, -1) {
		p, err := read(content, match[1]+match[2])
		if err != nil {
			t.Errorf("%.60q: %s was advised, and gives: %v", content, match[0], err)
			continue
		}
		if match[3] != "" && match[3] != strconv.Itoa(len(p.Nodes)) {
			t.Errorf("%.60q: %s) was advised, and gives %d", content, match[0], len(p.Nodes))
		}
		readings = append(readings, p)
	}
	return readings
}

func TestEachKind(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(kind(t, "expected.tsv")), "\n")[1:] {
		cells := strings.Fields(line)
		name, content, verdict := cells[0], kind(t, cells[0]), cells[3]
		want, _ := strconv.ParseFloat(cells[2], 64)
		right := func(p *positions.Placement) bool {
			return strconv.Itoa(len(p.Nodes)) == cells[1] && math.Abs(connectingRange(p)/want-1) < 1e-5
		}
		p, err := read(content, "")
		switch {
		case err == nil && (verdict == "refuse" || !right(p)):
			t.Errorf("%s: misread as %s", name, summary(p))
		case err == nil:
		case verdict == "read" || strings.Contains(err.Error(), "no coordinates"):
			t.Errorf("%s: %v", name, err)
		default:
			if readings := follow(t, content, err.Error()); verdict == "either" && len(readings) > 0 && !slices.ContainsFunc(readings, right) {
				t.Errorf("%s: no advice gives the right reading: %v", name, err)
			}
		}
	}
}

func TestAdviceForDegreesProjects(t *testing.T) {
	for _, content := range []string{
		"7 10.01 20.01\n8 10.02 20.01\n",
		"7 0 (10.01, 20.01, 0)\n8 0 (10.02, 20.01, 0)\n",
		`graph { 7 [pos="10.01,20.01"]; 8 [pos="10.02,20.01"] }`,
	} {
		p, err := read(content, "")
		must(t, err)
		readings := follow(t, content, strings.Join(p.Notices, " "))
		if len(readings) != 2 || readings[0].Nodes[0].Label != 7 ||
			math.Round(connectingRange(readings[0])) != 1112 || math.Round(connectingRange(readings[1])) != 1045 {
			t.Errorf("%q: the advice in %q does not project", content, p.Notices)
		}
	}
}

func TestNamedDegreesAreProjected(t *testing.T) {
	for _, test := range []sample{
		{content: "lng,lat\n20,10\n20,10.01\n", columns: "x=lng,y=lat"},
		{content: "EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 60.5 20\n2 60.51 20\n"},
	} {
		p, err := read(test.content, test.columns)
		must(t, err)
		if got := connectingRange(p); math.Round(got) != 1112 {
			t.Errorf("%q: the nodes are %v apart", test.content, got)
		}
	}
}

func TestDistortionIsReportedAboveTwoPercent(t *testing.T) {
	// At an angle c from the centre, the stretch is c/sin c: 1.9% at 19 degrees, and 2.3% at 21.
	for longitude, want := range map[int]bool{19: false, 21: true} {
		p, err := read(fmt.Sprintf("lat,lon\n0,%d\n0,-%[1]d\n", longitude), "")
		must(t, err)
		if notices := strings.Join(p.Notices, " "); strings.Contains(notices, "warning") != want || strings.Contains(notices, "2.3%") != want {
			t.Errorf("at %d degrees: %s", longitude, notices)
		}
	}
}

func zipped(t *testing.T, name string, content []byte) string {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	member, err := archive.Create(name)
	must(t, err)
	_, err = member.Write(content)
	must(t, err)
	must(t, archive.Close())
	return packed.String()
}

func workbook(t *testing.T, fill func(book *excelize.File)) string {
	t.Helper()
	book := excelize.NewFile()
	fill(book)
	packed, err := book.WriteToBuffer()
	must(t, err)
	return packed.String()
}

func TestSizeLimitAppliesAfterUnpacking(t *testing.T) {
	scenariotest.Slow(t)
	large := make([]byte, safefile.MaxSize+1)
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, err := io.Copy(writer, bytes.NewReader(large))
	must(t, err)
	must(t, writer.Close())
	repeated := workbook(t, func(book *excelize.File) {
		must(t, book.SetSheetRow("Sheet1", "A1", new(slices.Repeat([]string{strings.Repeat("a", 32_000)}, 2200))))
	})
	for name, content := range map[string]string{"gzip": packed.String(), "xlsx": zipped(t, "xl/sheet.xml", large), "one string": repeated} {
		if _, err := read(content, ""); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestArchives(t *testing.T) {
	book := workbook(t, func(book *excelize.File) {
		must(t, book.SetCellValue("Sheet1", "A1", "Notes"))
		_, err := book.NewSheet("Motes")
		must(t, err)
		must(t, book.SetCellValue("Motes", "B1", "Second floor"))
		must(t, book.SetSheetRow("Motes", "B3", &[]string{"X (m)", "Y (m)", "remark"}))
		must(t, book.SetSheetRow("Motes", "B4", &[]float64{0.5, 2}))
		must(t, book.SetSheetRow("Motes", "B5", &[]float64{3, 4.25}))
		rounded, err := book.NewStyle(&excelize.Style{NumFmt: 1})
		must(t, err)
		must(t, book.SetCellStyle("Motes", "B4", "C5", rounded))
	})
	p, err := read(book, "")
	must(t, err)
	if summary(p) != two {
		t.Errorf("the workbook gives %s", summary(p))
	}
	p, err = read(zipped(t, "doc.kml", []byte(kind(t, "placemarks.kml"))), "")
	must(t, err)
	if len(p.Nodes) != 6 {
		t.Errorf("the KMZ gives %s", summary(p))
	}
}
