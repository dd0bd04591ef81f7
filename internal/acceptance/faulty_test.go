//go:build unix

package acceptance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
)

const faulty = "internal/acceptance/testdata/faulty"

func TestAPanicIsAStopOnTheScreenAndAnErrorInARun(t *testing.T) {
	scenariotest.Slow(t)
	program := build(t, faulty)
	launchProgram(t, program, t.TempDir(), 120, 40, nil, "pair", "--protocol", "panics").see("fails in round 3").
		press("c").see("panicked: oops").see("round 2 ").press("\x1b[D").see("round 1 ").press("q").ends(0)
	for _, args := range [][]string{{"run", "pair"}, {"exec", "pair", "-x", "continue"}, {"sweep", "--nodes", "2"}} {
		output, state := invoke(t, t.TempDir(), program, append(args, "--protocol", "panics")...)
		if state.ExitCode() != 2 || !regexp.MustCompile(`round 3, node 1: panicked: oops \(.*faulty/main.go:\d+\)`).MatchString(output) {
			t.Errorf("%v ends with %v:\n%s", args, state, output)
		}
	}
}

func TestAnEndlessLoopEndsOnASignal(t *testing.T) {
	scenariotest.Slow(t)
	program := build(t, faulty)
	looping := func(dir string) func() bool {
		return func() bool {
			_, missing := os.Stat(filepath.Join(dir, "looping"))
			return missing == nil
		}
	}
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		cmd := exec.CommandContext(t.Context(), program, "run", "pair", "--protocol", "loops")
		cmd.Dir = t.TempDir()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for !looping(cmd.Dir)() {
			time.Sleep(time.Millisecond)
		}
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
			t.Errorf("after %v, run ended with %v", signal, cmd.ProcessState)
		}
	}
	home := t.TempDir()
	screen := launchProgram(t, program, home, 120, 40, nil, "pair", "--protocol", "loops").until("the loop", looping(home))
	screen.press("c").see("does not return").see("faulty/main.go:")
	if err := screen.cmd.Process.Signal(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	screen.ends(130)
}

func TestGoexitIsAnError(t *testing.T) {
	scenariotest.Slow(t)
	program := build(t, faulty)
	for _, args := range [][]string{{"run", "pair"}, {"sweep", "--nodes", "2"}} {
		output, state := invoke(t, t.TempDir(), program, append(args, "--protocol", "exits")...)
		if state.ExitCode() != 2 || !strings.Contains(output, "runtime.Goexit") {
			t.Errorf("%v ends with %v:\n%s", args, state, output)
		}
	}
}

func TestAnEndlessLoopInNarrateEndsTheScreen(t *testing.T) {
	scenariotest.Slow(t)
	launchProgram(t, build(t, faulty), t.TempDir(), 120, 40, nil, "pair", "--protocol", "freezes").
		see("round 0").press(":goto 3\r").ends(2)
}
