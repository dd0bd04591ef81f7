package positions_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

// fuzz seeds a target with the samples that match a pattern. Whatever is accepted must be a sound placement.
func fuzz(f *testing.F, pattern string) {
	f.Helper()
	samples := slices.Concat(goodFiles, otherKinds)
	for _, bad := range slices.Concat(badFiles, otherRefusals) {
		samples = append(samples, sample{content: bad.content})
	}
	files, err := os.ReadDir(filepath.Join("testdata", "kinds"))
	must(f, err)
	for _, file := range files {
		samples = append(samples, sample{content: kind(f, file.Name())})
	}
	isKind := regexp.MustCompile(pattern)
	for _, s := range samples {
		if len(s.content) < 4000 && isKind.MatchString(s.content) {
			f.Add(s.content, s.columns)
		}
	}
	f.Fuzz(func(t *testing.T, content, columns string) {
		p, err := read(content, columns)
		if err != nil {
			return
		}
		seen := map[int64]bool{}
		for _, node := range p.Nodes {
			label := int64(node.Label)
			if label < 1 || label > 1<<32 || seen[label] || !(math.Abs(node.X)+math.Abs(node.Y) < math.Inf(1)) {
				t.Fatalf("accepted %+v", node)
			}
			seen[label] = true
		}
		if len(p.Nodes) == 0 {
			t.Fatal("accepted a file with no nodes")
		}
	})
}

func FuzzTable(f *testing.F)      { fuzz(f, `^[^<{$\x00]*$`) }
func FuzzJSON(f *testing.F)       { fuzz(f, `^(\[\s*[\[{]|\{\s*")`) }
func FuzzXML(f *testing.F)        { fuzz(f, `^<`) }
func FuzzSimulators(f *testing.F) { fuzz(f, `_SECTION|node pos|set X_`) }
func FuzzWaypoints(f *testing.F)  { fuzz(f, `(?m)^(\d 0 \(|0\.0 |10 )`) }
func FuzzOMNeT(f *testing.F)      { fuzz(f, `General|obility`) }
func FuzzGraphs(f *testing.F)     { fuzz(f, `graph ["\[{]`) }
func FuzzLiterals(f *testing.F)   { fuzz(f, `^(\[[(\[]|\{[0']|\w+\()|(=|<-) [c\[]`) }
func FuzzPacked(f *testing.F)     { fuzz(f, `^(\x1f|PK)`) }
func FuzzPrintouts(f *testing.F)  { fuzz(f, `(?m)^(\w =$|> x)|x=`) }
