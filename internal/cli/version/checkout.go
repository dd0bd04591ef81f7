package version

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// checkout is the top folder of a clone or a worktree. The folders above it are never searched.
type checkout string

var isCommit = regexp.MustCompile(`^[0-9a-f]{40,64}$`).MatchString

// describe names the commit that was checked out when the program was linked, or returns "".
func (c checkout) describe(linked time.Time) string {
	if c == "" || linked.IsZero() || modified(c.path(".git")).IsZero() {
		return ""
	}
	head, changes := c.status()
	then := c.headBefore(linked)
	if then != "" && then != head || c.editedAfter(linked) {
		changes = unchecked
	}
	commit := cmp.Or(then, head)
	// The reflog has zeros for the time before the clone.
	if !isCommit(commit) || strings.Trim(commit, "0") == "" {
		return ""
	}
	return commit[:commitLength] + changes
}

func (c checkout) path(name string) string { return filepath.Join(string(c), name) }

func (c checkout) existsWithoutGitFolder() bool {
	if c == "" || modified(c.path("go.mod")).IsZero() {
		return false
	}
	info, err := os.Stat(c.path(".git"))
	return err != nil || !info.IsDir()
}

// status returns the present commit, and the suffix for uncommitted changes. Only git can tell the latter.
func (c checkout) status() (commit, changes string) {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	git := exec.CommandContext(ctx, "git", "--no-optional-locks", "status", "--porcelain=v2", "--branch", "--untracked-files=normal")
	git.Dir = string(c)
	// In a git hook, GIT_DIR and its like point to another repository.
	git.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "GIT_") })
	git.Env = append(git.Env, "GIT_CEILING_DIRECTORIES="+filepath.Dir(string(c)))
	output, err := git.Output()
	if err != nil {
		return c.head(), unchecked
	}
	for line := range strings.Lines(string(output)) {
		if rest, ok := strings.CutPrefix(line, "# branch.oid "); ok {
			commit = strings.TrimSpace(rest)
		}
		if !strings.HasPrefix(line, "#") {
			changes = dirty
		}
	}
	return commit, changes
}

// gitFolder holds HEAD. In a worktree, .git is a file that points to it.
func (c checkout) gitFolder() string {
	target, isPointer := strings.CutPrefix(read(c.path(".git")), "gitdir: ")
	if !isPointer {
		return c.path(".git")
	}
	return resolve(string(c), target)
}

// head reads the present commit without git. The files are described in gitrepository-layout(5).
func (c checkout) head() string {
	folder := c.gitFolder()
	head := read(filepath.Join(folder, "HEAD"))
	branch, onBranch := strings.CutPrefix(head, "ref: ")
	if !onBranch {
		return head
	}
	common := resolve(folder, read(filepath.Join(folder, "commondir")))
	if commit := read(filepath.Join(common, branch)); commit != "" {
		return commit
	}
	for line := range strings.Lines(read(filepath.Join(common, "packed-refs"))) {
		commit, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		if name == branch {
			return commit
		}
	}
	return ""
}

// reflogEntry captures the commit that HEAD left, and the second in which it did.
var reflogEntry = regexp.MustCompile(`(?m)^([0-9a-f]+) [^>\n]*> (\d+) `)

// headBefore returns the commit that HEAD first left after a time, or "" if it has not moved since.
func (c checkout) headBefore(since time.Time) string {
	reflog := filepath.Join(c.gitFolder(), "logs", "HEAD")
	if !modified(reflog).After(since) {
		return ""
	}
	for _, entry := range reflogEntry.FindAllStringSubmatch(read(reflog), -1) {
		second, err := strconv.ParseInt(entry[2], 10, 64)
		if err == nil && second >= since.Unix() {
			return entry[1]
		}
	}
	return ""
}

// compiledIn lists the extensions of the files that go into the program.
var compiledIn = []string{".go", ".mod", ".toml", ".txt"}

func (c checkout) editedAfter(since time.Time) (edited bool) {
	// A folder that cannot be read was not compiled either.
	_ = fs.WalkDir(os.DirFS(string(c)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if slices.Contains(compiledIn, filepath.Ext(name)) && modified(c.path(name)).After(since) {
			edited = true
		}
		return nil
	})
	return edited
}

func resolve(base, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}

// read returns "" for a file that cannot be read.
func read(path string) string {
	content, _ := os.ReadFile(path)
	return strings.TrimSpace(string(content))
}

// modified returns the zero time for a file that is missing.
func modified(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}
