package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// formatVersion is the version of the scenario file that this release writes, and the newest that it reads.
const formatVersion = 1

// Encode returns the scenario as a TOML file.
func (s *Scenario) Encode() ([]byte, error) { return toml.Marshal(s) }

var (
	// scenarioKey matches a line that only a scenario file has.
	scenarioKey = regexp.MustCompile(`(?m)^[ \t]*(?:format\s*=\s*\d|protocol\s*=\s*["']|nodes\s*=\s*\[|\[\[nodes\]\])`)
	formatLine  = regexp.MustCompile(`(?m)^\s*format\s*=\s*(\d+)\s*(?:#.*)?\r?$`)
)

// IsFile reports whether text looks like a scenario file, as opposed to a file of positions.
func IsFile(text []byte) bool { return scenarioKey.Match(text[:min(len(text), 64<<10)]) }

// storedNode tells a missing key from a zero.
type storedNode struct {
	Label *sim.Label `toml:"label"`
	X     *float64   `toml:"x"`
	Y     *float64   `toml:"y"`
}

// Decode reads a scenario file. Its errors begin with the line, where there is one.
func Decode(text []byte) (*Scenario, error) {
	if err := checkLimits(text); err != nil {
		return nil, err
	}
	s := New("", nil)
	// The version comes first, since a newer file may have keys that would be reported as unknown.
	version := formatLine.FindSubmatchIndex(text[:min(len(text), 64<<10)])
	if version != nil && string(text[version[2]:version[3]]) != fmt.Sprint(formatVersion) {
		return nil, fmt.Errorf(
			"line %d: the file has format %s, but this sinrdbg reads only format %d; a newer version of sinrdbg may open it",
			lineAt(text, version[2]), text[version[2]:version[3]], formatVersion)
	}
	if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(s); err != nil {
		return nil, explainTOML(text, err)
	}
	if s.Format != formatVersion {
		return nil, fmt.Errorf("the file has format %d, but this sinrdbg reads only format %d", s.Format, formatVersion)
	}
	var stored struct {
		Nodes []storedNode `toml:"nodes"`
	}
	if err := toml.Unmarshal(text, &stored); err != nil {
		return nil, explainTOML(text, err)
	}
	return s, checkStored(text, stored.Nodes)
}

var labelKey = regexp.MustCompile(`\blabel\s*=`)

func checkStored(text []byte, nodes []storedNode) error {
	seen := make(map[sim.Label]bool, len(nodes))
	for i, node := range nodes {
		var problem string
		switch {
		case node.Label == nil || node.X == nil || node.Y == nil:
			problem = "a node needs label, x and y"
		case seen[*node.Label]:
			problem = fmt.Sprintf("duplicate label %d", *node.Label)
		case math.IsNaN(*node.X+*node.Y) || math.IsInf(*node.X+*node.Y, 0):
			problem = fmt.Sprintf("node %d is at (%v, %v), which is not finite", *node.Label, *node.X, *node.Y)
		default:
			seen[*node.Label] = true
			continue
		}
		keys := labelKey.FindAllIndex(text, -1)
		if len(keys) == len(nodes) {
			return fmt.Errorf("line %d: %s", lineAt(text, keys[i][0]), problem)
		}
		return fmt.Errorf("entry %d of nodes: %s", i+1, problem)
	}
	return nil
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

var goType = regexp.MustCompile(`cannot (?:decode|store) (?:TOML )?(.+?) into .*?(?:of type )?(\S+)$`)

func explainTOML(text []byte, err error) error {
	if strict, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := strict.Errors[0].Position()
		key := strict.Errors[0].Key()
		return fmt.Errorf("line %d: %w", line, words.Unknown("key", key[len(key)-1], keysOf(reflect.TypeFor[Scenario]())))
	}
	decode, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	line, _ := decode.Position()
	cause := strings.TrimPrefix(decode.Error(), "toml: ")
	lines := bytes.SplitN(text, []byte("\n"), line+1)
	match := goType.FindStringSubmatch(cause)
	if match != nil {
		cause = fmt.Sprintf("found %s where %s belongs", match[1], describeType(match[2]))
	} else if line > 0 && line <= len(lines) && bytes.ContainsRune(lines[line-1], '\u00a0') {
		cause += "; the line has a no-break space, which TOML does not take for a space"
	}
	return fmt.Errorf("line %d: %s", line, cause)
}

func describeType(name string) string {
	switch {
	case strings.HasPrefix(name, "[]"):
		return "an array"
	case strings.HasPrefix(name, "int") || name == "sim.Label":
		return "a whole number"
	case name == "float64":
		return "a number"
	case name == "string":
		return "a string"
	case name == "bool":
		return "true or false"
	}
	return "a table"
}

func keysOf(t reflect.Type) (keys []string) {
	if t.Kind() == reflect.Slice {
		return keysOf(t.Elem())
	}
	if t.Kind() != reflect.Struct {
		return nil
	}
	for field := range t.Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if key != "-" && field.IsExported() {
			keys = append(append(keys, key), keysOf(field.Type)...)
		}
	}
	return keys
}
