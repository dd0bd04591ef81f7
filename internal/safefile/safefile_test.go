package safefile_test

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"testing"

	"sinrdbg/internal/safefile"
)

func isOurs(content []byte) bool { return strings.HasPrefix(string(content), "ours") }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestWriteReplacesOnlyWhatItMay(t *testing.T) {
	for _, c := range []struct {
		old, want string
		ours      func([]byte) bool
		refused   bool
	}{
		{old: "ours", ours: isOurs, want: "new"},
		{old: "", ours: isOurs, want: "new"},
		{old: "thesis", ours: nil, want: "new"},
		{old: "thesis", ours: isOurs, want: "thesis", refused: true},
	} {
		t.Chdir(t.TempDir())
		must(t, os.WriteFile("file", []byte(c.old), 0o600))
		err := safefile.Write("file", []byte("new"), c.ours)
		if _, refused := errors.AsType[*safefile.Refusal](err); refused != c.refused || err != nil && !refused {
			t.Errorf("over %q: got %v", c.old, err)
		}
		content, err := safefile.Read("file")
		must(t, err)
		entries, err := os.ReadDir(".")
		must(t, err)
		if string(content) != c.want || len(entries) != 1 {
			t.Errorf("over %q: the file holds %q, and the folder %v", c.old, content, entries)
		}
	}
}

func TestWriteFollowsALinkAndKeepsPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and permissions differ on Windows")
	}
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("target", nil, 0o600))
	must(t, os.Chmod("target", 0o640))
	must(t, os.Symlink("target", "link"))
	must(t, safefile.Write("link", []byte("new"), nil))
	info, err := os.Stat("target")
	must(t, err)
	if info.Size() != 3 || info.Mode().Perm() != 0o640 {
		t.Errorf("the target has %d bytes and mode %v", info.Size(), info.Mode())
	}
}

func TestErrorsNameThePathAndTheCause(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("large", nil, 0o600))
	must(t, os.Truncate("large", safefile.MaxSize+1))
	if _, err := safefile.Read("large"); err == nil || err.Error() != "large: the file is larger than the limit of 64 MiB" {
		t.Errorf("reading a large file: %v", err)
	}
	if err := safefile.Write("absent/file", nil, nil); !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "absent: ") {
		t.Errorf("writing in a missing folder: %v", err)
	}
	if err := safefile.Write(".", nil, nil); err == nil || err.Error() != ". is not a regular file" {
		t.Errorf("writing over a folder: %v", err)
	}
}
