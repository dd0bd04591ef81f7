package state

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sinrdbg/internal/safefile"
)

// mostRemembered is how many of the prompt's lines are offered again.
const mostRemembered = 500

func historyPath() (string, error) {
	folder, err := Folder()
	return filepath.Join(folder, "history"), err
}

// History returns the lines that were typed at the prompt, each once, the latest last.
func History() (lines []string) {
	path, err := historyPath()
	if err != nil {
		return nil
	}
	content, _ := safefile.Read(path) // without a file there is no history
	all := strings.Split(strings.TrimSpace(string(content)), "\n")
	for _, line := range slices.Backward(all) {
		if line != "" && len(lines) < mostRemembered && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	slices.Reverse(lines)
	if len(all) > 4*mostRemembered {
		_ = safefile.Write(path, []byte(strings.Join(lines, "\n")+"\n"), nil) // a longer file does no harm
	}
	return lines
}

// Remember adds a line to the history. It appends, so that several processes can share the file.
func Remember(line string) error {
	path, err := historyPath()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
