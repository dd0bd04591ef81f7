package positions

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

var (
	// moduleIndex matches a module of a vector, or a range of them.
	moduleIndex = regexp.MustCompile(`^([^*]+)\[\{?(?:(\d{1,9})|(\d{0,9})\.\.(\d{1,9}))\}?\]$`)
	// openVector matches all of a vector's modules, or all from some index.
	openVector = regexp.MustCompile(`^([^*]+)\[(?:\*|\{?(\d{0,9})\.\.\}?)\]$`)
	// numberedRange matches modules such as host1 to host3.
	numberedRange = regexp.MustCompile(`^(\w+)\{(\d{0,9})\.\.(\d{0,9})\}$`)
	length        = regexp.MustCompile(`^((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([a-z]*)\s*`)
	metresIn      = map[string]float64{"m": 1, "km": 1000, "cm": 0.01, "mm": 0.001, "um": 1e-6, "nm": 1e-9}
)

// maxPatterns bounds the keys with wildcards, since each is tried on every module.
const maxPatterns = 200

// modules holds the nodes that an OMNeT++ configuration names, each with the first setting of its x, y and z.
type modules struct {
	names    []string
	settings map[string]map[string]int
	// named counts every mention, so that overlapping ranges cannot take for ever.
	named int
}

func (m *modules) add(name string) {
	m.named++
	if m.settings[name] == nil {
		m.settings[name] = map[string]int{}
		m.names = append(m.names, name)
	}
}

func (m *modules) tooMany() bool { return len(m.names) > sinr.MaxNodes || m.named > 10*sinr.MaxNodes }

func (m *modules) set(name, axis string, setting int) {
	m.add(name)
	if before, known := m.settings[name][axis]; !known || setting < before {
		m.settings[name][axis] = setting
	}
}

// size is the number of modules in a vector, if a parameter such as numHosts plainly gives it.
func (s iniSection) size(vector string) (int, bool) {
	vector = strings.TrimSuffix(strings.ToLower(vector), "s")
	for _, c := range s.counts {
		if strings.HasSuffix(vector, c.key) && (vector == c.key || !s.hasRival(vector, c.key)) {
			n, err := strconv.Atoi(c.text)
			return n, err == nil
		}
	}
	return 0, false
}

// hasRival reports whether a count, such as numHosts, could as well belong to another vector.
func (s iniSection) hasRival(vector, counted string) bool {
	return slices.ContainsFunc(s.settings, func(setting iniSetting) bool {
		other, _, isVector := strings.Cut(strings.ToLower(setting.module), "[")
		other = strings.TrimSuffix(other, "s")
		return isVector && other != vector && strings.HasSuffix(other, counted)
	})
}

// listModules applies the settings that name their modules, and returns the others.
func listModules(config iniSection) (m modules, patterns []int, err error) {
	m.settings = map[string]map[string]int{}
	sizes := map[string]int{}
	for i, s := range config.settings {
		vector, from, to := moduleRange(s.module)
		if _, known := sizes[vector]; !known && vector != "" && len(sizes) < maxPatterns {
			sizes[vector] = -1
			if size, ok := config.size(vector); ok {
				sizes[vector] = size
			}
		}
		if size, known := sizes[vector]; known && size >= 0 {
			to = min(to, size-1)
		}
		switch {
		case to == math.MaxInt, vector == "" && strings.ContainsAny(s.module, "*{?"):
			patterns = append(patterns, i)
		case vector == "":
			m.set(s.module, s.axis, i)
		default:
			for k := from; k <= to && !m.tooMany(); k++ {
				m.set(fmt.Sprintf("%s[%d]", vector, k), s.axis, i)
			}
		}
	}
	for _, vector := range slices.Sorted(maps.Keys(sizes)) {
		for k := 0; k < sizes[vector] && !m.tooMany(); k++ {
			m.add(fmt.Sprintf("%s[%d]", vector, k))
		}
	}
	if m.tooMany() {
		return m, nil, errTooMany
	}
	if len(patterns) > maxPatterns {
		return m, nil, fmt.Errorf("more than %d positions have wildcards, which is the limit", maxPatterns)
	}
	return m, patterns, nil
}

// moduleRange gives no vector for a pattern that is not one vector's modules.
func moduleRange(pattern string) (vector string, from, to int) {
	if match := openVector.FindStringSubmatch(pattern); match != nil {
		from, _ = strconv.Atoi(match[2])
		return match[1], from, math.MaxInt
	}
	match := moduleIndex.FindStringSubmatch(pattern)
	if match == nil {
		return "", 0, 0
	}
	from, _ = strconv.Atoi(match[2] + match[3])
	to, _ = strconv.Atoi(match[2] + match[4])
	return match[1], from, to
}

func moduleMatcher(pattern string) func(name string) bool {
	if vector, from, _ := moduleRange(pattern); vector != "" {
		return func(name string) bool {
			own, index, _ := moduleRange(name)
			return own == vector && index >= from
		}
	}
	if match := numberedRange.FindStringSubmatch(pattern); match != nil {
		from, _ := strconv.Atoi(match[2])
		to, _ := strconv.Atoi(cmp.Or(match[3], "999999999"))
		return func(name string) bool {
			digits, found := strings.CutPrefix(name, match[1])
			n, err := strconv.Atoi(digits)
			return found && err == nil && n >= from && n <= to
		}
	}
	glob := strings.NewReplacer("[", `\[`, "]", `\]`).Replace(pattern)
	return func(name string) bool {
		matches, _ := path.Match(glob, name) // a broken pattern matches nothing, which is reported
		return matches
	}
}

func (d *draft) placeModules(config iniSection) error {
	m, patterns, err := listModules(config)
	if err != nil {
		return err
	}
	for _, i := range patterns {
		s, used := config.settings[i], false
		matches := moduleMatcher(s.module)
		for _, name := range m.names {
			if matches(name) {
				m.set(name, s.axis, i)
				used = true
			}
		}
		_, plain := metres(s.value)
		switch {
		case s.axis == "z" || used && plain:
		case !used && !plain:
			return s.notPlain(s.module)
		case !used && len(m.names) == 0:
			return atLine(s.line, fmt.Errorf("%s names no single node, and the file does not say how many there are", words.Quote(s.module)))
		default:
			d.notice(fmt.Sprintf("warning: nodes that match %s, and are not placed by name, are left out", words.Quote(s.module)))
		}
	}
	if len(m.names) == 0 {
		return errors.New("the section places no nodes")
	}
	first, _, _ := moduleRange(m.names[0])
	oneVector := first != "" && !slices.ContainsFunc(m.names, func(name string) bool {
		vector, _, _ := moduleRange(name)
		return vector != first
	})
	for _, name := range m.names {
		if err := d.placeModule(name, m.settings[name], config, oneVector); err != nil {
			return err
		}
	}
	return nil
}

func (d *draft) placeModule(name string, settings map[string]int, config iniSection, byIndex bool) error {
	r, at := record{id: name}, map[string]string{}
	if byIndex {
		_, index, _ := moduleRange(name)
		r.id = strconv.Itoa(index)
	}
	for _, axis := range []string{"x", "y"} {
		i, known := settings[axis]
		if !known {
			return fmt.Errorf("the file gives %s no %s, and so leaves its position to the simulation", words.Quote(name), axis)
		}
		s := config.settings[i]
		value, plain := metres(s.value)
		if !plain {
			return s.notPlain(name)
		}
		r.line, at[axis] = s.line, formatNumber(value)
	}
	_, hasZ := settings["z"]
	d.hasZ = d.hasZ || hasZ
	return d.place(r, at["x"], at["y"])
}

func (s iniSetting) notPlain(module string) error {
	return atLine(s.line, fmt.Errorf("%s of %s is %s, which only running OMNeT++ turns into a position",
		s.axis, words.Quote(module), words.Quote(s.value)))
}

// metres reads a bare number, or a sum of lengths such as 1km 200m. A sign applies to the whole sum.
func metres(text string) (sum float64, ok bool) {
	rest, negative := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(text), "+"), "-")
	for first := true; first || rest != ""; first = false {
		match := length.FindStringSubmatch(rest)
		if match == nil {
			return 0, false
		}
		rest = rest[len(match[0]):]
		unit, known := metresIn[match[2]]
		if match[2] == "" && first && rest == "" {
			unit, known = 1, true
		}
		value, isNumber := number(match[1])
		if !known || !isNumber {
			return 0, false
		}
		sum += float64(value * unit) // the conversion keeps processors from fusing the two steps
	}
	if negative {
		sum = -sum
	}
	return sum, true
}
