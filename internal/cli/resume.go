package cli

import (
	"os"
	"path/filepath"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

func lastRunPath() (string, error) {
	base, err := os.Getenv("XDG_STATE_HOME"), error(nil)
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
	// pathErr is the reason why there is no path, if there is none.
	pathErr error
	// holds is the scenario whose run the file holds, if that is one of this process.
	holds *scenario.Scenario
}

// keep never lets a look at another run wipe out earlier work, and sets that aside before new work replaces it.
func (file *resumeFile) keep(d *command.Interpreter) error {
	holdsOtherWork := file.holds != d.Scenario && file.holdsWork()
	if !d.HasWork() && (holdsOtherWork || file.path == "") {
		return nil
	}
	if file.pathErr != nil {
		return file.pathErr
	}
	content, err := d.Encode()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(file.path), 0o700)
	}
	if err == nil && holdsOtherWork {
		err = os.Rename(file.path, filepath.Join(filepath.Dir(file.path), "previous.toml"))
	}
	if err == nil {
		err = safefile.Write(file.path, content, nil)
	}
	if err == nil {
		file.holds = d.Scenario
	}
	return err
}

// holdsWork counts a file that cannot be understood as work, since a later release may have written it.
func (file *resumeFile) holdsWork() bool {
	content, err := safefile.Read(file.path)
	if err != nil {
		return false
	}
	s, err := scenario.Decode(content)
	return err != nil || s.Work.Substantial()
}
