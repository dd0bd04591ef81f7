package command

import (
	"strconv"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

var settings = []string{"violations", "memory"}

func set(c *call) (Result, error) {
	setting, value := c.word(), c.word()
	if err := c.end(); err != nil {
		return Result{}, err
	}
	switch setting {
	case "violations":
		return setViolations(c, value)
	case "memory":
		return setMemory(c, value)
	case "":
		return Result{}, errUsage
	}
	return Result{}, words.Unknown("setting", setting, settings)
}

func setViolations(c *call, value string) (Result, error) {
	action, known := map[string]string{"stop": "stop at", "pass": "pass"}[value]
	if !known {
		return Result{}, errUsage
	}
	c.PassViolations = value == "pass"
	return noticef("continue will %s violations", action), nil
}

func setMemory(c *call, value string) (Result, error) {
	mebibytes, err := strconv.ParseInt(value, 10, 32)
	if err != nil || mebibytes < 1 {
		return Result{}, errUsage
	}
	c.interpreter.options.Budget = mebibytes << 20
	c.Branches.SetBudget(mebibytes << 20)
	return noticef("history now stays under %d MiB", mebibytes), nil
}

func offerSetting(_ *debug.Session, before []string) []string {
	if len(before) == 0 {
		return settings
	}
	return []string{"stop", "pass"}
}
