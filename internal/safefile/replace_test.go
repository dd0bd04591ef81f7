//go:build unix

package safefile_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"

	"sinrdbg/internal/safefile"
)

func anything([]byte) bool { return true }

func TestAReadOnlyFileAndADanglingLinkAreReplacedOnlyWhenAsked(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("locked", []byte("old"), 0o444), os.Symlink("missing", "link")); err != nil {
		t.Fatal(err)
	}
	for path, reason := range map[string]string{"locked": "read-only", "link": "does not exist"} {
		refusal, refused := errors.AsType[*safefile.Refusal](safefile.Write(path, []byte("new"), anything))
		if content, _ := os.ReadFile(path); !refused || !strings.Contains(refusal.Reason, reason) || string(content) == "new" {
			t.Errorf("%s: refusal %v, content %q", path, refusal, content)
		}
		if err := safefile.Write(path, []byte("new"), nil); err != nil {
			t.Error(err)
		}
	}
	target, _ := os.Readlink("link")
	if content, _ := os.ReadFile("missing"); target != "missing" || string(content) != "new" {
		t.Errorf("the link leads to %q, which holds %q", target, content)
	}
}

func TestANewFileFollowsTheUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	for mask, want := range map[int]os.FileMode{0o077: 0o600, 0o002: 0o664} {
		old := syscall.Umask(mask)
		path := fmt.Sprint(mask)
		err := safefile.Write(path, nil, anything)
		syscall.Umask(old)
		if info, _ := os.Stat(path); err != nil || info.Mode().Perm() != want {
			t.Errorf("under umask %o: %v, %v", mask, info, err)
		}
	}
}

func TestCheckFindsAFolderThatTakesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, safefile.Check("new", anything))
	if entries, _ := os.ReadDir("."); len(entries) != 0 {
		t.Errorf("the check left %v", entries)
	}
	// A limit on the size of files stands for a full disk, and binds root too.
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Max: limit.Max}))
	err := safefile.Check("new", anything)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if entries, _ := os.ReadDir("."); err == nil || !strings.HasPrefix(err.Error(), "new cannot be written: ") || len(entries) != 0 {
		t.Errorf("on a full disk: %v, leaving %v", err, entries)
	}
}
