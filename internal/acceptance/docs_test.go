package acceptance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

const docs = root + "/docs/"

func code(text string) string { return "`" + text + "`" }

func TestTheCommandReferenceIsCurrent(t *testing.T) {
	tables := map[string][][]string{}
	for _, c := range command.All() {
		if tables[c.Group] == nil {
			tables[c.Group] = [][]string{{"Command", "Also", "Does"}}
		}
		tables[c.Group] = append(tables[c.Group], []string{code(c.Usage), strings.Join(c.Aliases, ", "), c.Help})
	}
	tables["events"] = [][]string{{"Event", "Occurs when"}}
	for _, kind := range open(t, scenariotest.Load(t, "demo", "")).View(t.Context()).EventKinds {
		tables["events"] = append(tables["events"], []string{code(kind.Name), kind.Help})
	}
	golden.Tables(t, docs+"commands.md", tables)
}

func TestTheExpressionReferenceIsCurrent(t *testing.T) {
	names, given := [][]string{{"Name", "Is"}}, [][]string{{"Field", "Is"}}
	own := [][]string{{"Field", "Also, as in the paper", "Is"}}
	scope, contents := expr.NewScope(scenariotest.Start(t, scenariotest.Load(t, "demo", ""))), [][]string{{"Value", "Is"}}
	for _, v := range scope.Contents() {
		contents = append(contents, []string{code(v.Name), v.Help})
	}
	for _, v := range scope.Variables() {
		names = append(names, []string{code(v.Name), v.Help})
	}
	for _, f := range expr.NodeFields() {
		given = append(given, []string{code(f.Name), f.Help})
	}
	for _, f := range open(t, scenariotest.Load(t, "demo", "")).Machine().Run().Fields {
		inPaper := ""
		if f.PaperName != "" {
			inPaper = code(f.PaperName)
		}
		own = append(own, []string{code(f.Name), inPaper, f.Help})
	}
	golden.Tables(t, docs+"expressions.md", map[string][][]string{"names": names, "contents": contents, "given": given, "own": own})
}

func TestTheListOfClaimsIsCurrent(t *testing.T) {
	rows := [][]string{{"Claim", "Paper", "Says", "Judged"}}
	for _, protocol := range registry.BuiltIn().Names() {
		for _, c := range open(t, scenariotest.Load(t, "pair", protocol)).Claims() {
			if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == code(c.ID) }) {
				rows = append(rows, []string{code(c.ID), c.Paper, c.Statement, c.When})
			}
		}
	}
	statements := [][]string{{"Paper", "Says", "Checked by", "Not checked"}}
	for _, s := range scenariotest.Start(t, scenariotest.Load(t, "pair", "")).Statements {
		var ids []string
		for _, id := range s.Claims {
			ids = append(ids, code(id))
			if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == code(id) }) {
				t.Errorf("%s names the claim %s, which no protocol has", s.Name, id)
			}
		}
		statements = append(statements, []string{s.Name, s.Says, strings.Join(ids, ", "), s.Unchecked})
	}
	golden.Tables(t, docs+"claims.md", map[string][][]string{"claims": rows, "statements": statements})
}

func TestTheListsOfScenariosAreCurrent(t *testing.T) {
	builtIn, generators := [][]string{{"Name", "Protocol", "n", "Shows"}}, [][]string{{"Generator", "Places nodes", "Own parameter, with its default"}}
	for _, name := range scenario.BuiltInNames() {
		s := scenariotest.Load(t, name, "")
		builtIn = append(builtIn, []string{code(name), s.Protocol, words.Int(int64(len(s.Nodes))), s.About})
	}
	for _, g := range scenario.Generators() {
		own := ""
		if g.Own.Name != "" {
			own = code(g.Own.Name + "=" + words.Float(g.Own.Default))
		}
		generators = append(generators, []string{code(g.Name), g.Summary, own})
	}
	golden.Tables(t, docs+"scenarios.md", map[string][][]string{"built-in": builtIn, "generators": generators})
}

func TestLinksBetweenPagesLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob(docs + "*.md")
	if err != nil || len(pages) == 0 {
		t.Fatal("there are no pages", err)
	}
	for _, page := range append(pages, root+"/README.md") {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`).FindAllStringSubmatch(golden.Read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestTheListOfMeasuresIsCurrent(t *testing.T) {
	rows := [][]string{{"Measure", "Claim", "Is"}}
	for _, protocol := range registry.BuiltIn().Names() {
		for _, m := range scenariotest.Start(t, scenariotest.Load(t, "pair", protocol)).Measures {
			if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == code(m.Name) }) {
				rows = append(rows, []string{code(m.Name), code(m.Claim), m.Says})
			}
		}
	}
	golden.Tables(t, docs+"searching.md", map[string][][]string{"measures": rows})
}

func TestTheGlossaryIsCurrent(t *testing.T) {
	tables := map[string][][]string{}
	for name, terms := range map[string][]protocol.Term{"ours": debug.Terms, "paper": scenariotest.Start(t, scenariotest.Load(t, "pair", "")).Terms} {
		tables[name] = [][]string{{"Term", "Means"}}
		for _, term := range terms {
			tables[name] = append(tables[name], []string{term.Name, term.Means})
		}
	}
	golden.Tables(t, docs+"glossary.md", tables)
}
