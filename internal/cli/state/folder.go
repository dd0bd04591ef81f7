// Package state keeps what must outlive the process without being asked for: every run that has work on it, and the prompt's history.
package state

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

// Folder is where sinrdbg keeps its state, as the XDG specification says.
func Folder() (string, error) {
	base := os.Getenv("XDG_STATE_HOME")
	if filepath.IsAbs(base) {
		return filepath.Join(base, "sinrdbg"), nil
	}
	if runtime.GOOS == "windows" {
		return configFolder()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "sinrdbg"), err
}

// configFolder is where earlier releases kept their two files.
func configFolder() (string, error) {
	base, err := os.UserConfigDir()
	if err != nil {
		home, missing := os.UserHomeDir()
		return filepath.Join(home, ".config", "sinrdbg"), missing
	}
	return filepath.Join(base, "sinrdbg"), nil
}

// Run is a kept run. Its file is an ordinary scenario file.
type Run struct {
	Path  string
	Saved time.Time
}

func (r Run) wasReplaced() bool { return strings.HasPrefix(filepath.Base(r.Path), replacedPrefix) }

// Runs lists the kept runs, the latest first: those with work, the one that was only looked at last, and those that save replaced.
func Runs() []Run {
	var paths []string
	for _, find := range []func() (string, error){Folder, configFolder} {
		if folder, err := find(); err == nil {
			entries, _ := os.ReadDir(folder) // a folder that cannot be read has no runs to offer
			for _, entry := range entries {
				if filepath.Ext(entry.Name()) == ".toml" {
					paths = append(paths, filepath.Join(folder, entry.Name()))
				}
			}
		}
	}
	slices.Sort(paths)
	var worked, looked, replaced []Run
	for _, path := range slices.Compact(paths) {
		info, err := os.Stat(path)
		switch {
		case err != nil:
		case Run{Path: path}.wasReplaced():
			replaced = append(replaced, Run{path, info.ModTime()})
		case filepath.Base(path) == lookedAt && !holdsWork(path):
			looked = append(looked, Run{path, info.ModTime()})
		default:
			worked = append(worked, Run{path, info.ModTime()})
		}
	}
	latestFirst := func(a, b Run) int { return b.Saved.Compare(a.Saved) }
	slices.SortStableFunc(worked, latestFirst)
	slices.SortStableFunc(looked, latestFirst)
	slices.SortStableFunc(replaced, latestFirst)
	return slices.Concat(worked, looked[:min(len(looked), 1)], replaced)
}

// holdsWork counts a file that cannot be understood as work, since a later release may have written it.
func holdsWork(path string) bool {
	content, err := safefile.Read(path)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	s, err := scenario.Decode(content)
	return err != nil || s.Work.Substantial()
}
