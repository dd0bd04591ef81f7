package version

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

func git(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "git", append([]string{"-c", "user.name=test", "-c", "user.email="}, args...)...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("git %v: %v\n%s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

func write(t *testing.T, dir, name, content string) {
	t.Helper()
	if err := os.MkdirAll(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// commit records a new go.mod, and returns the commit's short name.
func commit(t *testing.T, dir, content string) string {
	t.Helper()
	write(t, dir, "go.mod", content)
	git(t, dir, "add", "go.mod")
	git(t, dir, "commit", "-m", "A commit")
	return git(t, dir, "rev-parse", "HEAD")[:commitLength]
}

func repository(t *testing.T) (dir, head string) {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	dir = t.TempDir()
	git(t, dir, "init")
	return dir, commit(t, dir, dir)
}

// unstamped is a build as go run makes it.
func unstamped(dir string) build {
	main := debug.Module{Path: module, Version: "(devel)"}
	return build{info: debug.BuildInfo{Main: main}, source: checkout(dir), linked: time.Now().Add(time.Hour)}
}

const stampedCommit = "0123456789abcdef0123456789abcdef01234567"

// stamped is a build as go build makes it, with a commit that no repository here has.
func stamped(dir, modified string) build {
	b := unstamped(dir)
	b.info.Main.Version = "v0.0.0-20260101000000-0123456789ab"
	b.info.Settings = []debug.BuildSetting{{Key: "vcs.revision", Value: stampedCommit}, {Key: "vcs.modified", Value: modified}}
	return b
}

func expect(t *testing.T, situation string, b build, want string) {
	t.Helper()
	if got := b.String(); got != want {
		t.Errorf("%s: got %q, want %q", situation, got, want)
	}
}

func TestAStampNeedsNoCheckout(t *testing.T) {
	expect(t, "clean", stamped("", "false"), "0123456789ab")
	expect(t, "changed", stamped("", "true"), "0123456789ab+dirty")
	expect(t, "clone deleted", stamped(filepath.Join(t.TempDir(), "gone"), "false"), "0123456789ab")
	released := stamped("", "false")
	released.release = "ba9876543210 (release 1.0.0)"
	expect(t, "release", released, released.release)
}

func TestWithoutAStampTheCheckoutIsAsked(t *testing.T) {
	dir, head := repository(t)
	expect(t, "clone", unstamped(dir), head)
	expect(t, "clone, with a stamp", stamped(dir, "false"), "0123456789ab")

	worktree := filepath.Join(dir, ".worktree")
	git(t, dir, "worktree", "add", "-b", "other", worktree)
	other := commit(t, worktree, "other")
	expect(t, "worktree", unstamped(worktree), other)
	expect(t, "worktree, stamped from the clone around it", stamped(worktree, "false"), other)

	write(t, worktree, "go.mod", "changed")
	expect(t, "uncommitted change", unstamped(worktree), other+"+dirty")
}

func TestGitNeedNotBeInstalled(t *testing.T) {
	loose, looseHead := repository(t)
	packed, packedHead := repository(t)
	worktree := filepath.Join(t.TempDir(), "worktree")
	git(t, packed, "worktree", "add", "-b", "other", worktree)
	worktreeHead := commit(t, worktree, "other")
	git(t, packed, "pack-refs", "--all")
	detached, detachedHead := repository(t)
	git(t, detached, "checkout", "--detach")

	t.Setenv("PATH", t.TempDir())
	expect(t, "loose branch", unstamped(loose), looseHead+unchecked)
	expect(t, "packed branch", unstamped(packed), packedHead+unchecked)
	expect(t, "worktree", unstamped(worktree), worktreeHead+unchecked)
	expect(t, "detached", unstamped(detached), detachedHead+unchecked)
}

func TestAnotherRepositoryIsNeverNamed(t *testing.T) {
	dir, head := repository(t)
	foreign, _ := repository(t)
	t.Chdir(foreign)
	t.Setenv("GIT_DIR", filepath.Join(foreign, ".git"))
	expect(t, "standing in it", unstamped(dir), head)
	expect(t, "standing in it, after -trimpath", unstamped(""), Unknown)

	unpacked := filepath.Join(foreign, "sinrdbg")
	write(t, unpacked, "go.mod", "module sinrdbg")
	expect(t, "unpacked in it", unstamped(unpacked), Unknown)
	expect(t, "unpacked in it, and stamped from it", stamped(unpacked, "true"), Unknown)
	trimmed := stamped("", "true")
	trimmed.info.Main.Version = "(devel)"
	expect(t, "stamped from it, after -trimpath", trimmed, Unknown)

	write(t, filepath.Join(unpacked, ".git"), "HEAD", "damaged")
	expect(t, "a damaged clone in it", unstamped(unpacked), Unknown)
}

func TestAUsersModuleNamesOurCommit(t *testing.T) {
	dir, head := repository(t)
	b := stamped(dir, "true")
	b.info.Main.Path = "mine"
	expect(t, "beside a clone", b, head+", built into mine")
	b.source = checkout(t.TempDir())
	expect(t, "vendored", b, "unknown, built into mine")
}

func TestAProgramKeepsItsCommitWhenTheCheckoutMovesOn(t *testing.T) {
	now := time.Now()
	// The reflog takes its times from this variable.
	t.Setenv("GIT_COMMITTER_DATE", now.Add(-time.Hour).Format(time.RFC3339))
	dir, first := repository(t)
	b := unstamped(dir)
	b.linked = now.Add(-time.Minute)
	expect(t, "edited since", b, first+unchecked)

	t.Setenv("GIT_COMMITTER_DATE", now.Format(time.RFC3339))
	commit(t, dir, "second")
	commit(t, dir, "third")
	expect(t, "committed since", b, first+unchecked)
	b.linked = now.Add(-2 * time.Hour)
	expect(t, "cloned since", b, Unknown)
}

func TestAProgramFromTheBuildCacheIsCurrent(t *testing.T) {
	cached := filepath.Join(t.TempDir(), "ab", strings.Repeat("ab", 32)+"-d", "sinrdbg")
	before := time.Now()
	if got := linkTime(cached); got.Before(before) {
		t.Errorf("it counts as linked at %v", got)
	}
}

func TestTheSourceFolderIsTheModules(t *testing.T) {
	source := sourceFolder()
	if source == "" {
		t.Skip("built with -trimpath")
	}
	if !strings.HasPrefix(read(source.path("go.mod")), "module "+module+"\n") {
		t.Errorf("%s does not hold the module", source)
	}
}
