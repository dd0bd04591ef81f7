package table

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

func TestEachFormatKeepsTheTypes(t *testing.T) {
	all := New("round", "to whom", "box", "x").WithData("verdict", "x")
	all.Add(Round(4077), Nodes([]sim.Label{8, 1000}), Box(sinr.Box{X: -1, Y: 2}), Real(-1.0/3), Result(true, "holds").As("✓"), Real(math.Inf(1)))
	all.Add(Cell{}.As("-"), Nodes(nil))
	for got, want := range map[string]string{
		all.String(): "round  to whom  box     x\n4,077  8 1000   (-1,2)  -0.3333\n-      -",
		all.CSV():    "round,to_whom,box,x,verdict,x_2\n4077,8 1000,\"(-1,2)\",-0.3333333333333333,holds,'+Inf\n,,,,,\n",
		all.JSON(): "[\n" + `{"round":4077,"to_whom":[8,1000],"box":[-1,2],"x":-0.3333333333333333,"verdict":"holds","x_2":"+Inf"},` + "\n" +
			`{"round":null,"to_whom":[],"box":null,"x":null,"verdict":null,"x_2":null}` + "\n]\n",
		all.Markdown(): "| round | to whom | box | x |\n|--:|---|---|--:|\n| 4,077 | 8 1000 | (-1,2) | -0.3333 |\n| - | - |  |  |\n",
	} {
		if got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestTextIsNoFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1+A1": "'-1+A1", "@SUM(A1)": "'@SUM(A1)", "  =1": "'  =1", "\n=1": "'\n=1",
		"\t=1": `\t=1`, "\r=1": `\r=1`, "-1.5e-07": "-1.5e-07", `a,"b"`: `a,"b"`, "": "",
	} {
		names := New("=name")
		names.Add(Text(text))
		records, err := csv.NewReader(strings.NewReader(names.CSV())).ReadAll()
		if got := slices.Concat(records...); err != nil || !slices.Equal(got, []string{"'=name", want}) {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

func TestTextIsNoMarkup(t *testing.T) {
	names := New("name")
	names.Add(Text("[a](http://b) <i>|*c*\n"))
	if got, want := names.Markdown(), `| \[a\](http\://b) &lt;i&gt;\|\*c\*\\n |`; !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
	names.Add(Text(`*\input{x} 5% Inv₁ é--中`))
	want := `{*}\textbackslash{}input\{x\} 5\% Inv$_{1}$ \'{e}-{}-\textless{}U+4E2D\textgreater{} \\`
	if got := names.TeX(); !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMergedTablesShareColumnsByName(t *testing.T) {
	first, second := New("round", "part"), New("node", "round")
	first.Name = "first"
	first.Add(Round(1), Text("a"))
	second.Add(Node(2), Round(3))
	if got, want := Merge([]*Table{first, second}).CSV(), "part,round,part_2,node\nfirst,1,a,\ntable 2,3,,2\n"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWideCharactersKeepTheirColumn(t *testing.T) {
	names := Untitled("name", "n")
	names.Add(Text("中文"), Int(1))
	names.Add(Text("é"), Int(2))
	if got := names.String(); got != "中文  1\né     2" {
		t.Errorf("got\n%s", got)
	}
}

func TestTeXFitsAPlainArticle(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil || testing.Short() {
		t.Skip("needs pdflatex, and a second or two")
	}
	long, wide := New("[name]", "round", "text"), New("first")
	for _, text := range []string{
		"[1pt] ✓ ✗ Inv₁ 10⁹ √2 → α ★ ≤ … é ß ą ï", "* 中文名字中文名字中文名字 🙂", `"a" 'b' “c” !` + "` \\end{tabular} $&#%_^~<>|",
		strings.Repeat("word ", 3000), strings.Repeat("x", 3000),
	} {
		long.Add(Text(text), Round(1e12), Text(text))
	}
	for round := range int64(3000) {
		long.Add(Text("*"), Round(round))
	}
	for i := range 30 {
		wide.Columns = append(wide.Columns, Column{Title: fmt.Sprint("column ", i)})
	}
	wide.Add(Int(1))
	folder := t.TempDir()
	article := `\documentclass{article}\begin{document}` + long.TeX() + wide.TeX() + New("empty").TeX() + `\end{document}`
	if err := os.WriteFile(filepath.Join(folder, "a.tex"), []byte(article), 0o600); err != nil {
		t.Fatal(err)
	}
	latex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex")
	latex.Dir = folder
	if log, err := latex.CombinedOutput(); err != nil || strings.Contains(string(log), "Overfull") {
		t.Errorf("%v\n%.3000s", err, log)
	}
}
