package acceptance

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
)

// knowThePaper are the only places that may import the paper's protocols or spell out their names.
var knowThePaper = []string{"protocols", "internal/scenario/registry", "internal/sim/protocol/convention.go", "docs/census", "docs/small-grower"}

// allowance lets a file, or the files under a folder, use a word that is one of the paper's names only by coincidence.
type allowance struct{ file, name, reason string }

var allowances = []allowance{
	{file: ".", name: "label", reason: "every protocol has sim.Label"},
	{file: ".", name: "message", reason: "every protocol has sim.Message"},
	{file: ".", name: "claim", reason: "every protocol has sim.Claim"},
	{file: "docs/decay/main.go", name: "informed", reason: "the field's word for a node that has the message"},
	{file: "docs/decay/main.go", name: "all-informed", reason: "likewise"},
	{file: "docs/flood/main.go", name: "type", reason: "a user's protocol, following the convention for field names"},
	{file: "docs/flood/main.go", name: "leader", reason: "a user's protocol, following the convention for field names"},
	{file: "internal/scenario", name: "rivals", reason: "the name of a generator"},
	{file: "internal/scenario", name: "stars", reason: "the parameter of the generator star"},
	{file: "internal/cli/version/checkout.go", name: "status", reason: "the command git status"},
	{file: "internal/debug/command", name: "heard", reason: "the commands why heard and why not heard"},
	{file: "internal/debug/command/sequence.go", name: "election", reason: "the keyword for Threads.Election"},
	{file: "internal/debug/command/sequence.go", name: "token", reason: "the keyword for Threads.TokenReceiver"},
	{file: "internal/debug/command", name: "tokens", reason: "the command for Appearance.Tokens"},
	{file: "internal/debug/report/status.go", name: "token", reason: "the noun for Appearance.Tokens"},
	{file: "internal/debug/expr", name: "tokens", reason: "the released variable for Appearance.Tokens"},
	{file: "internal/debug/expr/boxes.go", name: "token", reason: "the noun for Appearance.Tokens"},
	{file: "internal/scenario/work.go", name: "parent", reason: "the saved key for a branch's parent"},
	{file: "internal/positions/geojson.go", name: "type", reason: "a key of GeoJSON"},
	{file: "tui/internal/grid/labels.go", name: "token", reason: "the noun for Appearance.Tokens"},
	{file: "tui/internal/panes/status.go", name: "wait", reason: "the short heading for StatusRow.Waiting"},
	{file: "tui/internal/panes/nodes.go", name: "role", reason: "the heading for Appearance.Roles"},
}

// importRule restricts what the files under a folder import from this module.
type importRule struct {
	from string
	only []string
	// never takes some folders out of only.
	never []string
}

// importRules lists the layers from the bottom up. The first rule that covers a file applies.
var importRules = []importRule{
	{from: "sim"},
	{from: "internal/safefile"},
	{from: "internal/words", only: []string{"sim"}},
	{from: "internal/table", only: []string{"sim", "internal/sim/sinr", "internal/words"}},
	{from: "internal/sim", only: []string{"sim", "internal/sim", "internal/words", "internal/table"}},
	{from: "protocols", only: []string{"sim", "internal/sim", "internal/words", "internal/table", "protocols"}},
	{from: "internal/draw", only: []string{"sim", "internal/sim", "internal/words", "internal/table", "internal/draw"}},
	{from: "internal", only: []string{"sim", "internal", "protocols", "fixtures"}},
	{from: "fixtures"},
	{from: "tui/internal/ui", only: []string{"internal/words"}},
	{from: "tui/internal/env/envtest", only: []string{"sim", "internal", "tui/internal/ui", "tui/internal/env"}},
	{from: "tui/internal/env", only: slices.Concat(answers, []string{"tui/internal/ui"}), never: owners},
	{from: "tui/internal/grid", only: slices.Concat(answers, []string{"tui/internal/ui", "tui/internal/env"}), never: owners},
	{from: "tui/internal/panes", only: slices.Concat(answers, []string{"tui/internal"}), never: owners},
}

// A pane draws from answers, and leaves the owners of the run and the work to the worker.
var (
	answers = []string{"sim", "internal/sim", "internal/words", "internal/table", "internal/draw", "internal/debug"}
	owners  = []string{"internal/debug/command", "internal/debug/workspace"}
)

// sourceFile is what the rules need to know about a Go file. Its path and its imports are relative to the module.
type sourceFile struct {
	path     string
	imports  []string
	literals []literal
}

type literal struct {
	line int
	text string
}

func under(file string, places ...string) bool {
	return slices.ContainsFunc(places, func(place string) bool {
		return place == "." || file == place || strings.HasPrefix(file, place+"/")
	})
}

// parseModule reads every Go file that is not a test.
func parseModule(t *testing.T, module fs.FS) (files []sourceFile) {
	t.Helper()
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parseFile(module, name)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func parseFile(module fs.FS, name string) (sourceFile, error) {
	file := sourceFile{path: name}
	content, err := fs.ReadFile(module, name)
	if err != nil {
		return file, err
	}
	positions := token.NewFileSet()
	tree, err := parser.ParseFile(positions, name, content, parser.SkipObjectResolution)
	if err != nil {
		return file, err
	}
	ast.Inspect(tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ImportSpec:
			if imported, ours := strings.CutPrefix(strings.Trim(node.Path.Value, "\"`"), "sinrdbg/"); ours {
				file.imports = append(file.imports, imported)
			}
			return false
		case *ast.BasicLit:
			if text, err := strconv.Unquote(node.Value); err == nil && node.Kind == token.STRING {
				file.literals = append(file.literals, literal{line: positions.Position(node.Pos()).Line, text: text})
			}
		}
		return true
	})
	return file, nil
}

// paperNames asks each built-in protocol for its names, with every node awake and with only one.
func paperNames(t *testing.T) []string {
	t.Helper()
	names := slices.Concat(registry.BuiltIn().Names(), registry.Variants())
	for _, protocol := range registry.BuiltIn().Names() {
		for _, awake := range [][]sim.Label{{1, 2}, {1}} {
			s := scenariotest.Load(t, "line:n=2", protocol)
			s.Awake = awake
			run := scenariotest.Start(t, s)
			names = append(names, run.ClaimIDs()...)
			for _, field := range run.Fields {
				names = append(names, field.Name)
				// A single letter is also the name of a key.
				if len(field.PaperName) > 1 {
					names = append(names, field.PaperName)
				}
			}
			for _, count := range run.Counts {
				names = append(names, count.Name)
			}
			for _, kind := range run.Events {
				names = append(names, kind.Name)
			}
			for _, kind := range run.MessageKinds {
				names = append(names, kind.Name)
			}
			for _, listing := range run.Listings.All {
				names = append(names, listing.Name)
			}
			for _, stage := range run.Schedule.Stages {
				for _, slot := range stage.Slots {
					for _, part := range slot.Parts {
						names = append(names, part.Name, part.ID)
					}
				}
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// mentionOf matches a string that uses a name. A name with a capital, a hyphen or an underscore counts anywhere.
// Any other may be plain English, and so counts only as the whole string, in quotation marks, or as a field after a dot.
func mentionOf(name string) *regexp.Regexp {
	quoted := regexp.QuoteMeta(name)
	if strings.ContainsAny(name, "-_") || name != strings.ToLower(name) {
		return regexp.MustCompile(`\b` + quoted + `\b`)
	}
	return regexp.MustCompile(fmt.Sprintf("^%[1]s$|[`\"']%[1]s[`\"',]|\\.%[1]s\\b", quoted))
}

// checkNames also catches the start of a name up to a hyphen, which is how code would abbreviate it.
func checkNames(files []sourceFile, names []string, allowed []allowance) (faults []string) {
	used := make([]bool, len(allowed))
	for _, name := range names {
		mention := mentionOf(name)
		for _, file := range files {
			for _, l := range file.literals {
				isPrefix := strings.HasSuffix(l.text, "-") && strings.HasPrefix(name, l.text)
				mentions := isPrefix || strings.Contains(l.text, name) && mention.MatchString(l.text)
				if !mentions || under(file.path, knowThePaper...) {
					continue
				}
				i := slices.IndexFunc(allowed, func(a allowance) bool { return under(file.path, a.file) && a.name == name })
				if i >= 0 {
					used[i] = true
				} else {
					faults = append(faults, fmt.Sprintf("%s:%d names the paper's %q", file.path, l.line, name))
				}
			}
		}
	}
	for i, a := range allowed {
		if !used[i] {
			faults = append(faults, fmt.Sprintf("%s no longer needs its allowance for %q (%s)", a.file, a.name, a.reason))
		}
	}
	return faults
}

func checkImports(files []sourceFile) (faults []string) {
	for _, file := range files {
		rule := slices.IndexFunc(importRules, func(r importRule) bool { return under(file.path, r.from) })
		for _, imported := range file.imports {
			switch {
			case under(imported, "protocols") && !under(file.path, knowThePaper...):
				faults = append(faults, fmt.Sprintf("%s imports %s, but must go through the registry", file.path, imported))
			case rule >= 0 && (!under(imported, importRules[rule].only...) || under(imported, importRules[rule].never...)):
				faults = append(faults, fmt.Sprintf("%s imports %s, which is above its layer", file.path, imported))
			}
		}
	}
	return faults
}

func TestOnlyProtocolsKnowsThePaper(t *testing.T) {
	for _, fault := range checkNames(parseModule(t, os.DirFS(root)), paperNames(t), allowances) {
		t.Error(fault)
	}
}

func TestImportsGoDownTheLayers(t *testing.T) {
	files := parseModule(t, os.DirFS(root))
	for _, rule := range importRules {
		if !slices.ContainsFunc(files, func(file sourceFile) bool { return under(file.path, rule.from) }) {
			t.Errorf("there is a rule for %s, but no code", rule.from)
		}
	}
	for _, fault := range checkImports(files) {
		t.Error(fault)
	}
}

func TestTheLayerChecksCatchWhatTheyShould(t *testing.T) {
	names := paperNames(t)
	for _, c := range []struct {
		file, code, want string
		allowed          []allowance
	}{
		{file: "tui/a.go", code: `var _ = "passing"`, want: `tui/a.go:2 names the paper's "passing"`},
		{file: "tui/a.go", code: `var _ = "status"`, want: `"status"`},
		{file: "tui/a.go", code: `var _ = "break token-lost"`, want: `"token-lost"`},
		{file: "tui/a.go", code: `var _ = "candidacy"`, want: `"candidacy"`},
		{file: "tui/a.go", code: `var _ = "try multi-broadcast"`, want: `"multi-broadcast"`},
		{file: "tui/a.go", code: `var _ = "in Tree-Cutter"`, want: `"Tree-Cutter"`},
		{file: "tui/a.go", code: `var _ = "Tree-"`, want: `"Tree-Grower"`},
		{file: "tui/a.go", code: `var _ = "deaf-leader"`, want: `"deaf-leader"`},
		{file: "tui/a.go", code: `var _ = "claim('forest')"`, want: `"forest"`},
		{file: "tui/a.go", code: `var _ = "node(1).rivals"`, want: `"rivals"`},
		{file: "tui/a.go", code: `import "sinrdbg/protocols"`, want: "through the registry"},
		{file: "internal/sim/engine/a.go", code: `import "sinrdbg/internal/debug"`, want: "above its layer"},
		{file: "internal/cli/a.go", code: `import "sinrdbg/tui"`, want: "above its layer"},
		{file: "tui/internal/ui/a.go", code: `import "sinrdbg/sim"`, want: "above its layer"},
		{file: "tui/internal/panes/a.go", code: `import "sinrdbg/internal/debug/command"`, want: "above its layer"},
		{file: "tui/a.go", code: `var _ = "time is passing" // "passing"`},
		{file: "protocols/a.go", code: `var _ = "passing"`},
		{file: "tui/a.go", code: `var _ = "view"`, allowed: []allowance{{file: "tui/a.go", name: "view"}}},
		{file: "tui/a.go", code: `var _ = "view"`, allowed: []allowance{{file: "tui/b.go", name: "view"}}, want: `names the paper's "view"`},
		{file: "tui/a.go", allowed: []allowance{{file: "tui/a.go", name: "view"}}, want: "no longer needs"},
	} {
		files := parseModule(t, fstest.MapFS{c.file: {Data: []byte("package a\n" + c.code)}})
		got := strings.Join(slices.Concat(checkImports(files), checkNames(files, names, c.allowed)), "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s with %s: got %q, want %q", c.file, c.code, got, c.want)
		}
	}
}
