package positions

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

const general = "General"

var (
	// omnetKey matches a coordinate of INET, MiXiM, Veins or Castalia, after the pattern of its modules.
	omnetKey     = regexp.MustCompile(`^(.*[.*])(?:initial([XYZ])|\w*[mM]obility\.([xyz])|([xyz])(?:Coor|pos|Pos))$`)
	omnetSign    = regexp.MustCompile(`(?m)^[ \t]*[\w*][^\s=,;"]*(?:[.*]initial[XY]|obility\.[xy]|\.[xy]Coor)[ \t]*=`)
	omnetSection = regexp.MustCompile(`(?m)^[ \t]*\[(General|Config\s[^\]]*)\]`)
	omnetSetting = regexp.MustCompile(`(?m)^\s*(network\s*=|\*+\.)`)
	continuation = regexp.MustCompile(`^[ \t]+[^\s#;/%\[=][^=#]*(?:#.*)?$`)
	// omnetCount matches the size of a vector of modules, such as numHosts.
	omnetCount = regexp.MustCompile(`(?:^|[.*])(?:numberOf|num|nb|n)([A-Z]\w*?)s?$`)
	// omnetMobility matches the submodule that holds a node's position.
	omnetMobility = regexp.MustCompile(`(?:\.?\w*[mM]obility\w*\*?\.|\.\*+\.?|\*\*\.?|\.)$`)
)

func isOMNeT(text []byte) bool {
	hasKey := slices.ContainsFunc([]string{"initialX", "obility.x", ".xCoor"}, func(key string) bool {
		return bytes.Contains(text, []byte(key))
	})
	return hasKey && omnetSign.Match(text) || omnetSection.Match(head(text)) && omnetSetting.Match(head(text))
}

type iniSection struct {
	name     string
	extends  []string
	settings []iniSetting
	counts   []cell
}

// iniSetting gives one coordinate to the modules that match a pattern.
type iniSetting struct {
	line                int
	module, axis, value string
}

// iniFile has the general section first.
type iniFile []*iniSection

func (f iniFile) section(name string) *iniSection {
	if i := slices.IndexFunc(f, func(s *iniSection) bool { return s.name == name }); i >= 0 {
		return f[i]
	}
	return nil
}

func (d *draft) parseINI(text []byte) (iniFile, error) {
	file := iniFile{{name: general}}
	current := file[0]
	for n, line := range iniLines(text) {
		line, _, _ = strings.Cut(line, "#")
		key, value, assigns := strings.Cut(line, "=")
		key, value = strings.TrimSpace(key), strings.TrimSuffix(strings.TrimSpace(value), ";")
		match, count := omnetKey.FindStringSubmatch(key), omnetCount.FindStringSubmatch(key)
		switch {
		case len(file) > maxColumns:
			return nil, atLine(n, fmt.Errorf("there are more than %d sections, which is the limit", maxColumns))
		case !assigns && strings.HasPrefix(key, "["):
			name := strings.TrimSpace(strings.TrimPrefix(strings.Trim(key, "[]"), "Config "))
			if file.section(name) == nil {
				file = append(file, &iniSection{name: name})
			}
			current = file.section(name)
		case !assigns && strings.HasPrefix(key, "include "):
			d.notice(fmt.Sprintf("warning: line %d includes %s, which is not read", n, words.Quote(key[len("include "):])))
		case key == "extends":
			current.extends = strings.Fields(strings.ReplaceAll(value, ",", " "))
		case match != nil:
			axis := strings.ToLower(match[2] + match[3] + match[4])
			if match[3] != "" && value == "-1" {
				value = "-1 (for random)"
			}
			current.settings = append(current.settings, iniSetting{n, modulePattern(match[1]), axis, value})
		case count != nil && len(current.counts) < 100:
			current.counts = append(current.counts, cell{strings.ToLower(count[1]), value})
		}
	}
	return file, nil
}

// modulePattern reduces the start of a key to the node that it names: without the network, and without the mobility submodule.
func modulePattern(path string) string {
	path = strings.TrimSuffix(omnetMobility.ReplaceAllString(path, ""), ".**")
	if rest, anywhere := strings.CutPrefix(path, "**"); anywhere {
		return cmp.Or(strings.TrimPrefix(rest, "."), "*")
	}
	if network, rest, _ := strings.Cut(path, "."); rest != "" && !strings.Contains(network, "[") {
		return cmp.Or(strings.TrimPrefix(rest, "**."), "*")
	}
	return cmp.Or(path, "*")
}

// iniLines yields the lines that are no comments, each joined with those that continue it.
// A line is continued after a backslash, and by an indented line that sets nothing itself.
func iniLines(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		all := strings.Split(string(text), "\n")
		for i := 0; i < len(all); i++ {
			start, parts := i, []string{}
			for ; ; i++ {
				part, continued := strings.CutSuffix(strings.TrimRight(all[i], " \t"), `\`)
				if !continued {
					part, _, _ = strings.Cut(part, "#")
				}
				parts = append(parts, part)
				if i+1 == len(all) || !continued && (!strings.Contains(parts[0], "=") || !isContinuation(all[i+1])) {
					break
				}
			}
			if line := strings.TrimSpace(strings.Join(parts, "")); line != "" && !isComment([]byte(line)) && !yield(start+1, line) {
				return
			}
		}
	}
}

func isContinuation(line string) bool {
	return continuation.MatchString(line) && !strings.HasPrefix(strings.TrimSpace(line), "include ")
}

func (d *draft) readOMNeT(text []byte) error {
	file, err := d.parseINI(text)
	if err != nil {
		return err
	}
	var placing []*iniSection
	var names []string
	for _, s := range file {
		names = append(names, s.name)
		if len(s.settings) > 0 {
			placing = append(placing, s)
		}
	}
	name, named := strings.CutPrefix(d.columns, "config=")
	switch {
	case named && file.section(name) == nil:
		return words.Unknown("section", name, names)
	case named:
		return d.placeSection(file, file.section(name))
	case d.columns != "":
		return errors.New("--columns takes only config=SECTION for an OMNeT++ file")
	case len(placing) == 0:
		return atLine(1, errors.New("this OMNeT++ file sets no initialX and initialY, and other ways of placing nodes are not read"))
	case len(placing) == 1:
		d.notice("the positions are those of section " + words.Quote(placing[0].name))
		return d.placeSection(file, placing[0])
	}
	return d.chooseSection(file, placing)
}

// chooseSection reads a file whose sections agree, and otherwise offers those that can be read.
func (d *draft) chooseSection(file iniFile, placing []*iniSection) error {
	const mostTried = 20
	var options []string
	var first []record
	var failure error
	agree := len(placing) <= mostTried
	for _, s := range placing[:min(len(placing), mostTried)] {
		var trial draft
		if err := trial.placeSection(file, s); err != nil {
			failure, agree = cmp.Or(failure, err), false
			continue
		}
		if first == nil {
			first = trial.records
		}
		agree = agree && slices.EqualFunc(first, trial.records, func(a, b record) bool { return a.id == b.id && a.x == b.x && a.y == b.y })
		options = append(options, trial.offer("config="+s.name))
	}
	switch {
	case agree:
		return d.placeSection(file, placing[0])
	case len(options) == 0:
		return failure
	}
	return atLine(placing[1].settings[0].line,
		fmt.Errorf("%d sections place nodes differently; choose with %s", len(placing), strings.Join(options, " or ")))
}
