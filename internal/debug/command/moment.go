package command

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

// outline matches what decides where a line's expressions end: quoted texts, brackets, commas and the word at.
var outline = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|` + "`[^`]*`" + `|[][(){},]|(?:^|\s)at(?:\s|$)`)

// splitAtMoment reads EXPR, … [at MOMENT], going by the commas and the first at that lie in no brackets.
func splitAtMoment(text string) (sources []string, moment string, hasMoment bool) {
	depth, start := 0, 0
	for _, span := range outline.FindAllStringIndex(text, -1) {
		switch found := strings.TrimSpace(text[span[0]:span[1]]); {
		case found == "(" || found == "[" || found == "{":
			depth++
		case found == ")" || found == "]" || found == "}":
			depth--
		case depth == 0 && found == ",":
			sources, start = append(sources, text[start:span[0]]), span[1]
		case depth == 0 && found == "at":
			return append(sources, text[start:span[0]]), strings.TrimSpace(text[span[1]:]), true
		}
	}
	return append(sources, text[start:]), "", false
}

func momentNames(s *debug.Session) (names []string) {
	for _, unit := range debug.MomentUnits {
		names = append(names, string(unit))
	}
	return append(names, triggerNames(s)...)
}

// parseMoment reads what follows at: a unit with [if EXPR], or whatever break takes.
func parseMoment(s *debug.Session, text string) (moment debug.Moment, err error) {
	moment.Text = text
	a := &arguments{s, text}
	word := a.word()
	switch unit := debug.Unit(word); {
	case word == "":
		return moment, errors.New("the moment is missing after at: give phase, execution, procedure, epoch, end, or whatever break takes")
	case slices.Contains(debug.MomentUnits, unit) && a.accept("node"):
		return moment, fmt.Errorf("the end of the %s is no one node's; for a node's value, write node(LABEL) in the expression", strings.Replace(word, "end", "run", 1))
	case slices.Contains(debug.MomentUnits, unit):
		moment.Unit = unit
		if moment.Condition, err = readCondition(a); err == nil && moment.Condition != nil && moment.Condition.Remembered != nil {
			err = errors.New("prev cannot be used in a moment's own condition")
		}
		return moment, withoutUsage(cmp.Or(err, checkAt(s, moment, moment.Condition)))
	case !slices.Contains(triggerNames(s), word) && !startsAsNumber(word) && !strings.Contains(word, ":"):
		return moment, words.Unknown("moment", word, momentNames(s))
	}
	moment.Breakpoint, err = parseBreakpoint(s, "break "+text)
	return moment, withoutUsage(err)
}

// checkAt refuses an expression that can have no value at a moment. The zero moment is every round.
func checkAt(s *debug.Session, moment debug.Moment, e *expr.Expression) error {
	switch b := moment.Breakpoint; {
	case e == nil:
		return nil
	case e.UsesEvent() && (b == nil || b.Kind == nil && b.Line == nil):
		return errors.New("there is no event or message at hand here; name one after at, such as at received")
	case e.Remembered != nil && moment == debug.Moment{}:
		return expr.ErrNoMoment
	}
	return s.CheckLabels(e)
}

// ParseTimed reads EXPR [at MOMENT] with a compiler. The moment is nil if there is none.
func ParseTimed(s *debug.Session, text string, compile func(string) (*expr.Expression, error)) (*expr.Expression, *debug.Moment, error) {
	// An expression may have a variable of its own that is named at.
	e, err := compile(text)
	sources, when, hasMoment := splitAtMoment(text)
	if err == nil || !hasMoment {
		return e, nil, cmp.Or(err, checkAt(s, debug.Moment{}, e))
	}
	if e, err = compile(strings.Join(sources, ",")); err != nil {
		return nil, nil, err
	}
	moment, err := parseMoment(s, when)
	return e, &moment, cmp.Or(err, checkAt(s, moment, e))
}

// ParseInvariant reads what follows an invariant's name.
func ParseInvariant(s *debug.Session, source string) (*debug.Invariant, error) {
	e, moment, err := ParseTimed(s, source, s.Scope.Condition)
	return &debug.Invariant{Source: strings.TrimSpace(source), Expression: e, Moment: moment}, err
}

func collect(c *call) (Result, error) {
	sources, when, hasMoment := splitAtMoment(c.rest)
	if !hasMoment {
		return Result{}, fmt.Errorf("say when, as in collect %s at phase; %w", cmp.Or(words.Clip(c.rest, 30), "awake"), errUsage)
	}
	moment, err := parseMoment(c.Session, when)
	var columns []*expr.Expression
	var cautions []string
	for i := 0; i < len(sources) && err == nil; i++ {
		var e *expr.Expression
		if e, err = c.Scope.Compile(sources[i]); err == nil {
			columns, cautions, err = append(columns, e), append(cautions, e.Cautions()...), checkAt(c.Session, moment, e)
		}
	}
	if err != nil {
		return Result{}, err
	}
	rows, err := c.Collect(c.ctx, columns, moment)
	if fault := c.Run().Fault(); fault != nil {
		cautions = append(cautions, "the run ends early: "+fault.Error())
	}
	return Result{Output: report.Collection(columns, moment, rows), Notice: strings.Join(slices.Compact(cautions), "\n"), Timeless: true}, err
}

func offerTimed(s *debug.Session, before []string) []string {
	if len(before) > 0 && before[len(before)-1] == "at" {
		return momentNames(s)
	}
	return offerExpression(s, before)
}
