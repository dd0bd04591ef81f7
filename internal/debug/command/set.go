package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/words"
)

func settingNames(s *debug.Session) []string {
	return slices.Concat(scenario.SettingNames(), s.Protocols.ParameterNames(), []string{"violations", "memory"})
}

func set(c *call) (Result, error) {
	name, value, joined := strings.Cut(strings.TrimPrefix(c.word(), "--"), "=")
	if !joined {
		value = strings.TrimPrefix(c.rest, "= ")
	} else if err := c.end(); err != nil {
		return Result{}, err
	}
	if name == "c" {
		name = "ssf-c"
	}
	switch {
	case name != "" && !slices.Contains(settingNames(c.Session), name):
		return Result{}, words.Unknown("setting", name, settingNames(c.Session))
	case value == "":
		return Result{}, missingValue(c.Scenario, name)
	case name == "violations":
		return setViolations(c, value)
	case name == "memory":
		return setMemory(c, value)
	}
	return rerunWith(c, name, value)
}

// missingValue says what a setting is now, if it is the scenario's.
func missingValue(s *scenario.Scenario, name string) error {
	for _, setting := range s.Settings() {
		if setting.Name == name {
			return fmt.Errorf("the new value is missing, and %s is now %s; %w", name, words.Clip(setting.Value, 60), errUsage)
		}
	}
	return errUsage
}

func rerunWith(c *call, name, value string) (Result, error) {
	left := c.workspace.Current.Name
	notices, err := c.workspace.Set(c.ctx, name, value)
	if errors.Is(err, workspace.ErrUnchanged) {
		return noticef("%s is %s already", name, words.Line(value)), nil
	}
	done := fmt.Sprintf("now on %s; %s is kept, diff compares them, and undo returns", c.workspace.Current.Name, left)
	return switched(c, done, notices, err)
}

// flip runs a line as printed if it is repaired, and the other way round.
func flip(c *call) (Result, error) {
	name, err := c.lastName()
	if err != nil {
		return Result{}, err
	}
	printed := slices.DeleteFunc(slices.Clone(c.Scenario.AsPrinted), func(other string) bool { return other == name })
	if len(printed) == len(c.Scenario.AsPrinted) {
		printed = append(printed, name)
	}
	return rerunWith(c, "as-printed", cmp.Or(strings.Join(printed, ","), "none"))
}

func setViolations(c *call, value string) (Result, error) {
	action, known := map[string]string{"stop": "stop at", "pass": "pass"}[value]
	if !known {
		return Result{}, errUsage
	}
	err := c.workspace.Change(c.ctx, func(items *scenario.Work) { items.PassViolations = value == "pass" })
	return noticef("continue will %s violations", action), err
}

func setMemory(c *call, value string) (Result, error) {
	mebibytes, err := strconv.ParseInt(value, 10, 32)
	if err != nil || mebibytes < 1 {
		return Result{}, errUsage
	}
	c.interpreter.options.Budget = mebibytes << 20
	c.workspace.ShareMemory(mebibytes << 20)
	return noticef("history now stays under %d MiB", mebibytes), nil
}

func offerSetting(s *debug.Session, before []string) []string {
	if len(before) == 0 {
		return settingNames(s)
	}
	return map[string][]string{
		"violations": {"stop", "pass"},
		"as-printed": append(registry.Variants(), "all", "none"),
		"protocol":   s.Protocols.Names(),
		"awake":      {"all"},
		"sources":    {"all"},
		"ssf-c":      {"safe", "paper"},
	}[before[0]]
}
