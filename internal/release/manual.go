package main

import (
	"bytes"
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/cpuguy83/go-md2man/v2/md2man"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

//go:embed manual.md.tmpl
var manualTemplate string

// edition is what the page's footer shows.
type edition struct{ Version, Date string }

type page struct {
	edition
	Root     section
	Commands []section
	// Shared are the options that mean the same to several commands, and so are described once.
	Shared []option
}

// section describes one command.
type section struct {
	Name, Arguments, Short, Long string
	Own, Shared                  []option
}

type option struct{ Name, Shorthand, Value, Usage string }

// manual returns the page in roff.
func manual(root *cobra.Command, e edition) ([]byte, error) {
	layout, err := template.New("manual").Funcs(template.FuncMap{"text": escape}).Parse(manualTemplate)
	if err != nil {
		return nil, err
	}
	var markdown bytes.Buffer
	if err := layout.Execute(&markdown, newPage(root, e)); err != nil {
		return nil, err
	}
	return polish(md2man.Render(markdown.Bytes())), nil
}

var punctuation = regexp.MustCompile("[\\\\`*_\\[\\]<>|#:]")

// escape keeps help text from being read as Markdown.
func escape(text string) string { return punctuation.ReplaceAllString(text, `\$0`) }

// polish keeps what a reader may copy intact: roff must not split words, nor set the dashes of options as hyphens.
// It also indents the examples.
func polish(roff []byte) []byte {
	header, body, _ := strings.Cut(string(roff), "\n.SH ")
	body = strings.NewReplacer(`\-`, `\-`, "-", `\-`, "'", `\(aq`, "~", `\(ti`,
		"\n.EX\n", "\n.IP\n.EX\n").Replace(body)
	return []byte(strings.TrimSpace(header) + "\n.nr HY 0\n.nh\n.ad l\n.SH " + body)
}

func newPage(root *cobra.Command, e edition) page {
	root.InitDefaultHelpFlag()
	p := page{edition: e}
	// Only the screen's options can be shared, since the list of them is headed as the options of a scenario.
	for _, o := range options(root) {
		if slices.ContainsFunc(root.Commands(), func(cmd *cobra.Command) bool { return slices.Contains(options(cmd), o) }) {
			p.Shared = append(p.Shared, o)
		}
	}
	p.Root = newSection(root, p.Shared)
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			p.Commands = append(p.Commands, newSection(cmd, p.Shared))
		}
	}
	return p
}

func newSection(cmd *cobra.Command, shared []option) section {
	_, arguments, _ := strings.Cut(cmd.Use, " ")
	s := section{Name: cmd.Name(), Arguments: arguments, Short: cmd.Short, Long: cmd.Long}
	for _, o := range options(cmd) {
		if slices.Contains(shared, o) {
			s.Shared = append(s.Shared, o)
		} else {
			s.Own = append(s.Own, o)
		}
	}
	return s
}

var valueNames = map[string]string{"int": "INTEGER", "int64": "INTEGER", "uint64": "INTEGER", "float64": "NUMBER", "bool": ""}

func options(cmd *cobra.Command) (all []option) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		value, named := valueNames[f.Value.Type()]
		if !named {
			value = "TEXT"
		}
		o := option{Name: f.Name, Shorthand: f.Shorthand, Value: value, Usage: f.Usage}
		if !slices.Contains([]string{"", "0", "false", "[]"}, f.DefValue) {
			o.Usage += " (default " + strings.Trim(f.DefValue, "[]") + ")"
		}
		all = append(all, o)
	})
	return all
}
