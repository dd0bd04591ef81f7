//go:build unix

package acceptance

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/scenario/scenariotest"
)

// terminal is the real binary in a pseudo-terminal, with an emulator for a screen.
type terminal struct {
	t            testing.TB
	cmd          *exec.Cmd
	keyboard     *os.File
	device       *os.File
	mutex        sync.Mutex
	screen       *vt.Emulator
	raw          strings.Builder
	settingsThen *term.State
}

func (s *terminal) Write(output []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.raw.Write(output)
	return s.screen.Write(output)
}

// launch starts sinrdbg on a terminal that answers none of its queries.
func launch(t testing.TB, home string, width, height int, env []string, args ...string) *terminal {
	t.Helper()
	return launchProgram(t, binary, home, width, height, env, args...)
}

func launchProgram(t testing.TB, program, home string, width, height int, env []string, args ...string) *terminal {
	t.Helper()
	keyboard, device, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	s := &terminal{t: t, cmd: exec.CommandContext(t.Context(), program, args...), keyboard: keyboard, device: device, screen: vt.NewEmulator(width, height)}
	s.resize(width, height)
	if s.settingsThen, err = term.GetState(device.Fd()); err != nil {
		t.Fatal(err)
	}
	s.cmd.Dir, s.cmd.Env = home, append([]string{"TERM=xterm-256color", "LANG=C.UTF-8", "XDG_STATE_HOME=" + home}, env...)
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr, s.cmd.SysProcAttr = device, device, device, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := s.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(s, keyboard) }()
	go func() { _, _ = io.Copy(io.Discard, s.screen) }()
	t.Cleanup(func() { _, _ = keyboard.Close(), device.Close() })
	return s
}

func (s *terminal) resize(width, height int) *terminal {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.screen.Resize(width, height)
	if err := pty.Setsize(s.keyboard, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		s.t.Fatal(err)
	}
	return s
}

func (s *terminal) press(keys string) *terminal {
	if _, err := s.keyboard.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
	return s
}

// until waits for a condition. The deadline only keeps a failure from hanging.
func (s *terminal) until(what string, holds func() bool) *terminal {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(time.Millisecond) {
		s.mutex.Lock()
		done, screen := holds(), s.screen.String()
		s.mutex.Unlock()
		if done {
			return s
		} else if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting for %s:\n%s", what, screen)
		}
	}
}

func (s *terminal) see(text string) *terminal {
	s.t.Helper()
	return s.until(text, func() bool { return strings.Contains(s.screen.String(), text) })
}

// ends requires the exit status, and the terminal as it was found.
func (s *terminal) ends(status int) {
	s.t.Helper()
	if _ = s.cmd.Wait(); s.cmd.ProcessState.ExitCode() != status {
		s.t.Errorf("ended with %v, want status %d", s.cmd.ProcessState, status)
	}
	s.until("the main screen", func() bool { return !s.screen.IsAltScreen() })
	// Some systems revoke a terminal once its session ends, and then there is nothing left to compare.
	if now, err := term.GetState(s.device.Fd()); err == nil && *now != *s.settingsThen {
		s.t.Error("the terminal's settings were not restored")
	}
}

const right, left, escape = "\x1b[C", "\x1b[D", "\x1b"

func TestFirstBreakpointThenResume(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	home := t.TempDir()
	launch(t, home, 80, 24, nil).see("round 0 ").see("Welcome").
		press("b").see("Stop when").press("\rc").see("45 wins an election").see("round 10,800,248 ").
		press(left+left).see("round 10,800,246 ").press("8").see("token of 26 for 45").
		resize(120, 40).see("9 Events  0 Breakpoints").press(":mark here\r").see("is marked here").press("q").ends(0)
	launch(t, home, 120, 40, nil).see("round 0 ").press(right).see("round 1 ").press("q").ends(0)
	launch(t, home, 120, 40, nil, "--resume").see("round 10,800,246 ").
		press("c").see("round 10,800,248 ").press(":goto here\r").see("round 10,800,246 ").press("\x03").ends(0)
	launch(t, home, 120, 40, nil, "pair").see("round 0 ").press(":mark other\r").see("is marked other").press("q").ends(0)
	launch(t, home, 120, 40, nil, "--resume").see("s offers").press(":\x1b[A").see(":mark other").press("\x15\x7fs/1 mark, 1 b\r").
		see("round 10,800,246 ").press("q").ends(0)
}

func TestAHeldKeyLosesNoStep(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	launch(t, t.TempDir(), 120, 40, nil).see("round 0 ").press(strings.Repeat(right, 700) + strings.Repeat(left, 200) + ":print round * 2 + 1\r").see(" 1001").press("q").ends(0)
}

func TestEscapeStopsASlowSearch(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	launch(t, t.TempDir(), 80, 24, nil).see("round 0 ").press(":break if round % 1000000000 == 999999999\rc").see("Esc stops").
		press(escape).see("the cursor has not moved").see("round 0 ").press("cq").ends(0)
}

func TestASignalRestoresTheTerminalAndKeepsTheWork(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	for signal, status := range map[syscall.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGQUIT: 131, syscall.SIGTERM: 143} {
		home := t.TempDir()
		s := launch(t, home, 80, 24, nil, "pair").see("round 0 ").press(right + right).see("round 2 ")
		if err := s.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if s.ends(status); !strings.Contains(golden.Read(t, home+"/sinrdbg/last.toml"), "round = 2") {
			t.Errorf("%v lost the cursor", signal)
		}
	}
}

func TestPlainTerminals(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	for flag, env := range map[string][]string{"--ascii": {"NO_COLOR=1"}, "--resume=false": {"NO_COLOR=yes", "LC_ALL=C"}} {
		s := launch(t, t.TempDir(), 120, 40, env, "hidden", flag).see("round 0 ").press(right).see("(*1)").see("x*2")
		s.press("?").see("next or previous round").press("q").ends(0)
		s.until("no colour or wide character", func() bool {
			return !regexp.MustCompile(`[^\x00-\x7f]|\x1b\[(\d+;)*[34]8;[\d;]*m`).MatchString(s.raw.String())
		})
	}
}

func TestCtrlLRepaints(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	s := launch(t, t.TempDir(), 80, 24, nil, "pair").see("q quit")
	if _, err := s.Write([]byte("\x1b[2J")); err != nil {
		t.Fatal(err)
	}
	s.press("\f").see("q quit").press("q").ends(0)
}

// The program leads its own session here, so no shell could continue it.
func TestCtrlZWithoutJobControl(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	launch(t, t.TempDir(), 80, 24, nil, "pair").see("round 0 ").press("\x1a").see("cannot suspend").press(right).see("round 1 ").press("q").ends(0)
}

func TestCyrillicAndGreekLayouts(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	const kittyCtrlC, kittyCtrlCWithBase = "\x1b[1089;5u", "\x1b[968::99;5u"
	for _, quit := range []string{"й", "ν;", kittyCtrlC, kittyCtrlCWithBase} {
		launch(t, t.TempDir(), 80, 24, nil, "hidden").see("round 0 ").press("е").see("round 1 ").
			press(`Жprint "да" + "ναι"` + "\r").see("даναι").press(quit).ends(0)
	}
}

func TestAPasteRunsItsLinesAndLeavesTheCursorAtThePrompt(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	s := launch(t, t.TempDir(), 80, 24, nil, "pair").see("round 0 ").press("\x1b[200~# steps\rgoto 5\rstep\rprint \x1b[201~").see("round 6 ")
	s.until("the cursor", func() bool { at := s.screen.CursorPosition(); return at.X == len(" :print ") && at.Y == 22 })
	s.press("round * 111\r").see(" 666").press("q").ends(0)
}

func TestReplacingAForeignFileNeedsAYes(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	home := t.TempDir()
	golden.Write(t, home+"/notes.txt", "mine")
	s := launch(t, home, 80, 24, nil, "pair").see("round 0 ").press(":save notes.txt\r").see("Replace notes.txt?").press("\r:print 6*7\r").see(" 42")
	if golden.Read(t, home+"/notes.txt") != "mine" {
		t.Error("the file was replaced without a yes")
	}
	s.press(":save notes.txt\r").see("Replace notes.txt?").press("y").see("wrote notes.txt").press("q").ends(0)
}

func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		s := launch(b, b.TempDir(), 120, 40, nil).see("q quit")
		b.StopTimer()
		s.press("q").ends(0)
		b.StartTimer()
	}
}

// BenchmarkEscape times Esc from the key to the message, during a search that would take minutes.
// It includes the 50 ms that the terminal reader waits to tell Esc from the start of a sequence.
func BenchmarkEscape(b *testing.B) {
	for _, n := range []string{"1000", "10000", "100000"} {
		b.Run("n="+n, func(b *testing.B) {
			s := launch(b, b.TempDir(), 120, 40, nil, "uniform:degree=15,n="+n).see("q quit")
			s.press(":break if round % 1000000007 == 0\r").see("breakpoint 1")
			for b.Loop() {
				b.StopTimer()
				s.press("c").see("Esc stops")
				b.StartTimer()
				s.press(escape).see("has not moved")
			}
			s.press("q").ends(0)
		})
	}
}

func TestASecondCtrlCEndsTheProgram(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	launch(t, t.TempDir(), 80, 24, nil, "demo").see("round 0 ").press(":break if round % 1000000000 == 999999999\rc").see("Esc stops").
		press("\x03\x03").ends(0)
}

func TestASignalEndsTheWaitForAScript(t *testing.T) {
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), binary, "exec", "pair", "--script", "-")
	input, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	// More than a pipe holds, so that the write ends only once the program is reading.
	if err == nil {
		_, err = input.Write(bytes.Repeat([]byte("\n"), 1<<20))
	}
	if err == nil {
		err = cmd.Process.Signal(syscall.SIGINT)
	}
	if err != nil {
		t.Fatal(err)
	}
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("ended with %v", cmd.ProcessState)
	}
}
