// Package version finds the commit that the running program was built from.
package version

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"time"
)

// Unknown is the version of a program whose commit cannot be found.
const Unknown = "unknown"

const (
	module       = "sinrdbg"
	commitLength = 12
	dirty        = "+dirty"
	unchecked    = " (not checked for uncommitted changes)"
)

// release is set by the linker; see .goreleaser.yaml.
var release string

// build is what a program can learn about its own making.
type build struct {
	release string
	info    debug.BuildInfo
	// source is the folder of sinrdbg's go.mod, or empty after -trimpath.
	source checkout
	// linked is zero if that time is unknown.
	linked time.Time
}

// Find returns one line that names the commit. It never looks at the working folder.
func Find() string {
	b := build{release: release, source: sourceFolder()}
	if info, ok := debug.ReadBuildInfo(); ok {
		b.info = *info
	}
	if program, err := os.Executable(); err == nil {
		b.linked = linkTime(program)
	}
	return b.String()
}

func sourceFolder() checkout {
	_, file, _, _ := runtime.Caller(0)
	if !filepath.IsAbs(file) {
		return ""
	}
	return checkout(filepath.Join(filepath.Dir(file), "..", "..", ".."))
}

var inBuildCache = regexp.MustCompile(`/[0-9a-f]{2}/[0-9a-f]{64}-d/[^/]+$`)

// linkTime says when the program last matched its source. For one that go run took from its cache, that is now.
func linkTime(program string) time.Time {
	if inBuildCache.MatchString(filepath.ToSlash(program)) {
		return time.Now()
	}
	return modified(program)
}

func (b build) String() string {
	if b.release != "" {
		return b.release
	}
	if b.info.Main.Path != module && b.info.Main.Path != "" {
		// Go's stamp names the commit of the user's module.
		return cmp.Or(b.source.describe(b.linked), Unknown) + ", built into " + b.info.Main.Path
	}
	if stamp := b.stamp(); stamp != "" {
		return stamp
	}
	return cmp.Or(b.source.describe(b.linked), Unknown)
}

// stamp returns the commit that go build recorded, unless it is that of a repository around the source.
// Go takes the nearest folder named .git, and so looks past a worktree or an unpacked copy.
func (b build) stamp() string {
	settings := map[string]string{}
	for _, s := range b.info.Settings {
		settings[s.Key] = s.Value
	}
	// Go derives no version from a repository that holds another module.
	if b.info.Main.Version == "(devel)" || !isCommit(settings["vcs.revision"]) || b.source.existsWithoutGitFolder() {
		return ""
	}
	commit := settings["vcs.revision"][:commitLength]
	if settings["vcs.modified"] == "true" {
		return commit + dirty
	}
	return commit
}
