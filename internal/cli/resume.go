package cli

import (
	"os"
	"path/filepath"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

func lastRunPath() (string, error) {
	var err error
	base := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(base) {
		base, err = os.UserConfigDir()
	}
	if err != nil {
		return "", err
	}
	return filepath.Join(base, "sinrdbg", "last.toml"), nil
}

// resumeFile is the file that --resume opens.
type resumeFile struct {
	path string
	// pathErr says why path is empty: the user has no configuration folder.
	pathErr error
	// holds is the scenario that this process read from the file or last wrote to it, or nil.
	holds *scenario.Scenario
}

// keep saves the run. If the file holds work on another run, a run without work leaves it alone,
// and a run with work first moves it to previous.toml.
func (r *resumeFile) keep(d *command.Interpreter) error {
	holdsOtherWork := r.holds != d.Scenario && r.holdsWork()
	if !d.HasWork() && (holdsOtherWork || r.path == "") {
		return nil
	}
	if r.pathErr != nil {
		return r.pathErr
	}
	content, err := d.Encode()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(r.path), 0o700)
	}
	if err == nil && holdsOtherWork {
		err = os.Rename(r.path, filepath.Join(filepath.Dir(r.path), "previous.toml"))
	}
	if err == nil {
		err = safefile.Write(r.path, content, nil)
	}
	if err == nil {
		r.holds = d.Scenario
	}
	return err
}

// holdsWork counts a file that cannot be understood as work, since a later release may have written it.
func (r *resumeFile) holdsWork() bool {
	content, err := safefile.Read(r.path)
	if err != nil {
		return false
	}
	s, err := scenario.Decode(content)
	return err != nil || s.Work.Substantial()
}
