package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Overrides are the flags that change a scenario. Nil and empty leave it as it is.
type Overrides struct {
	Protocol                           string
	Range, Alpha, Beta, Epsilon, Noise *float64
	LabelMax, Seed                     *int64
	// Parameters are those of users' protocols.
	Parameters map[string]float64
	// C is a number, "safe" or "paper". Awake, Sources and AsPrinted are comma-separated, or "all".
	C, Awake, Sources, AsPrinted *string
	Columns                      string
}

// flagList holds overrides in the order given. Scenarios share its beginning, so a long chain of them copies nothing.
type flagList struct {
	earlier *flagList
	last    Overrides
}

func (l *flagList) applyTo(s *Scenario) error {
	if l == nil {
		return nil
	}
	if err := l.earlier.applyTo(s); err != nil {
		return err
	}
	return s.Override(l.last)
}

// Override applies flags. If they change the run, it keeps only the work that suits any run. The rest stays with AsRead.
func (s *Scenario) Override(o Overrides) (err error) {
	s.flags = &flagList{earlier: s.flags, last: o}
	before := *s
	if o.Protocol != "" {
		s.Protocol = o.Protocol
	}
	if o.Range != nil && *o.Range == 0 {
		return errors.New("--range is 0, but must be greater than 0")
	}
	if o.LabelMax != nil && *o.LabelMax == 0 {
		return errors.New("--label-max is 0, but must be greater than 0")
	}
	set(&s.Model.Range, o.Range)
	set(&s.Model.Alpha, o.Alpha)
	set(&s.Model.Beta, o.Beta)
	set(&s.Model.Epsilon, o.Epsilon)
	set(&s.Model.Noise, o.Noise)
	set(&s.Family.LabelMax, o.LabelMax)
	s.Seed = cmp.Or(o.Seed, s.Seed)
	if len(o.Parameters) > 0 {
		merged := maps.Collect(maps.All(s.Parameters))
		maps.Copy(merged, o.Parameters)
		s.Parameters = merged
	}
	if o.C != nil {
		var c int64
		c, err = ParseC(*o.C)
		s.Family.Choose(c)
	}
	if o.Awake != nil && err == nil {
		s.Awake, err = s.parseLabels("--awake", *o.Awake)
	}
	if o.Sources != nil && err == nil {
		s.Sources, err = s.parseLabels("--sources", *o.Sources)
	}
	if o.AsPrinted != nil {
		s.AsPrinted = ParseVariants(*o.AsPrinted)
	}
	unchanged := reflect.DeepEqual(before, *s)
	s.sourcesGiven = o.Sources != nil
	if o.Awake != nil {
		s.AllAwake = *o.Awake == "all"
	}
	if o.Sources != nil {
		s.AllSources = *o.Sources == "all"
	}
	if unchanged {
		return err
	}
	s.Overridden = true
	s.About = ""
	if len(s.Lesson.Steps) > 0 && !IsBuiltIn(s.Source) {
		s.notice("the flags change the run, so its lesson is left out")
	}
	s.Lesson = Lesson{}
	if !reflect.DeepEqual(s.Work, Work{Edited: s.Work.Edited}) {
		s.Work = Work{
			Edited:         s.Work.Edited,
			PassViolations: s.Work.PassViolations,
			Displays:       s.Work.Displays,
			Tracks:         s.Work.Tracks,
			Invariants:     s.Work.Invariants,
			Breakpoints:    s.Work.Breakpoints,
		}
		s.notice("the flags change the saved run, so it opens at round 0")
	}
	return err
}

func set[T int64 | float64](field, value *T) {
	if value != nil {
		*field = *value
	}
}

// ParseVariants reads the value of --as-printed.
func ParseVariants(text string) (names []string) {
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		switch name {
		case "all":
			names = append(names, registry.Faults()...)
		case "none", "":
		default:
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *Scenario) parseLabels(flag, text string) (labels []sim.Label, err error) {
	if text == "all" {
		return s.labels(), nil
	}
	for word := range strings.SplitSeq(text, ",") {
		label, err := strconv.ParseInt(strings.TrimSpace(word), 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%s: %s is not a label; give labels separated by commas, or all", flag, words.Quote(word))
		}
		labels = append(labels, sim.Label(label))
	}
	return labels, nil
}
