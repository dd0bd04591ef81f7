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

// keeper writes the file that --resume opens.
type keeper struct {
	path string
	// homeless is the reason why there is no path, if there is none.
	homeless error
	// kept is the scenario whose run the file holds, if that is one of this process.
	kept *scenario.Scenario
}

// keep never lets a look at another run wipe out earlier work, and sets that aside before new work replaces it.
func (k *keeper) keep(d *command.Interpreter) error {
	displaces := k.kept != d.Scenario && k.holdsWork()
	if !d.HasWork() && (displaces || k.path == "") {
		return nil
	}
	if k.homeless != nil {
		return k.homeless
	}
	content, err := d.Encode()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(k.path), 0o700)
	}
	if err == nil && displaces {
		err = os.Rename(k.path, filepath.Join(filepath.Dir(k.path), "previous.toml"))
	}
	if err == nil {
		err = safefile.Write(k.path, content, nil)
	}
	if err == nil {
		k.kept = d.Scenario
	}
	return err
}

// holdsWork counts a file that cannot be understood as work, since a later release may have written it.
func (k *keeper) holdsWork() bool {
	content, err := safefile.Read(k.path)
	if err != nil {
		return false
	}
	s, err := scenario.Decode(content)
	return err != nil || s.Work.Substantial()
}
