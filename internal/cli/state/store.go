package state

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

// lookedAt is the one file for a run without work, which has only a cursor to lose.
const lookedAt = "last.toml"

// replacedPrefix begins the name of a file that Rescue has kept. No scenario's name comes to it, since it has a dot.
const replacedPrefix = "replaced."

// Store keeps the workspaces of one process. A run with work gets a file that is named after that work, so
// two processes never write different work to one file. When the work changes, the new file replaces the old.
type Store struct {
	kept map[*workspace.Workspace]keptRun
}

// keptRun is what was last written for a workspace.
type keptRun struct {
	path string
	// scenario tells the run apart from the one that an edit has put in its place.
	scenario *scenario.Scenario
	work     scenario.Work
	// supersedes is the file that the next version makes needless: one that this process made, or went on from.
	supersedes string
}

// Keep saves every workspace that has work, and the current one in any case.
func (st *Store) Keep(workspaces []*workspace.Workspace, current *workspace.Workspace) (err error) {
	for _, s := range workspaces {
		if s != current {
			err = errors.Join(err, st.keep(s, false))
		}
	}
	// The current one is written last, so that it is the latest.
	return errors.Join(err, st.keep(current, true))
}

func (st *Store) keep(s *workspace.Workspace, isCurrent bool) error {
	folder, noFolder := Folder()
	before, known := st.kept[s]
	work := s.Work()
	if !known && !s.Opened.Overridden && isKept(s.Opened.Source) {
		before.supersedes = s.Opened.Source
	}
	switch _, missing := os.Stat(before.path); {
	case missing == nil && s.Scenario == before.scenario && reflect.DeepEqual(work, before.work) && (!isCurrent || len(st.kept) == 1):
		return nil
	case !work.Substantial() && (!isCurrent || noFolder != nil || holdsWork(filepath.Join(folder, lookedAt))):
		return st.record(s, before, keptRun{work: work})
	case noFolder != nil:
		return noFolder
	}
	now := keptRun{path: filepath.Join(folder, lookedAt), scenario: s.Scenario, work: work}
	if work.Substantial() {
		now.path = filepath.Join(folder, fileName(s.File()))
		if _, missing := os.Stat(now.path); missing != nil || now.path == before.supersedes {
			now.supersedes = now.path
		}
	}
	content, err := s.Encode()
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err == nil {
		err = safefile.Write(now.path, content, nil)
	}
	if err != nil {
		return err
	}
	return st.record(s, before, now)
}

func (st *Store) record(s *workspace.Workspace, before, now keptRun) error {
	if st.kept == nil {
		st.kept = map[*workspace.Workspace]keptRun{}
	}
	st.kept[s] = now
	// Another process may since have put other work under an earlier release's fixed names.
	stale := before.supersedes
	if stale == "" || stale == now.path || stale == s.Opened.Source && !unchangedSinceRead(stale, s.Opened) {
		return nil
	}
	if err := os.Remove(stale); !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
		return err
	}
	return nil
}

func unchangedSinceRead(path string, read *scenario.Scenario) bool {
	now, err := scenario.Load(path, scenario.Overrides{})
	return err == nil && reflect.DeepEqual(now.Work, read.Work)
}

func isKept(path string) bool {
	return slices.ContainsFunc(Runs(), func(r Run) bool { return r.Path == path && !r.wasReplaced() })
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9]+`)

// fileName is the same for the same work on the same run, wherever the cursor is.
func fileName(s *scenario.Scenario) string {
	name := strings.Trim(unsafeInName.ReplaceAllString(s.Name, "-"), "-")
	return fmt.Sprintf("%s-%s.toml", cmp.Or(name[:min(len(name), 40)], "run"), s.Fingerprint())
}

// Rescue keeps a copy of a scenario file that is about to be replaced, and returns its path.
// If the state folder cannot be written, the copy goes beside the file.
func Rescue(path string, file *scenario.Scenario) (string, error) {
	content, err := safefile.Read(path)
	if err != nil {
		return "", err
	}
	name := replacedPrefix + fileName(file)
	if folder, err := Folder(); err == nil && os.MkdirAll(folder, 0o700) == nil {
		if kept := filepath.Join(folder, name); safefile.Write(kept, content, nil) == nil {
			return kept, nil
		}
	}
	beside := filepath.Join(filepath.Dir(path), name)
	return beside, safefile.Write(beside, content, nil)
}
