package command

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"sinrdbg/internal/words"
)

// expandPath reads a file name as a shell would: as it stands if it is in quotes, and otherwise with ~ and escaped spaces.
func expandPath(text string) string {
	if last := len(text) - 1; last > 1 && (text[0] == '"' || text[0] == '\'') && text[last] == text[0] {
		return text[1:last]
	}
	text = strings.ReplaceAll(text, `\ `, " ")
	rest, isHome := strings.CutPrefix(text, "~")
	if !isHome || rest != "" && !os.IsPathSeparator(rest[0]) {
		return text
	}
	if home, err := os.UserHomeDir(); err == nil {
		return home + rest
	}
	return text
}

// completePath lists the files and folders that a partly typed name could stand for, written as it is.
func completePath(typed string) (names []string) {
	const most = 200
	cut := strings.LastIndexAny(typed, "/"+string(filepath.Separator)) + 1
	if strings.HasPrefix(typed[max(cut-1, 0):], `\ `) {
		cut = strings.LastIndex(typed, "/") + 1
	}
	folder, start := typed[:cut], strings.ReplaceAll(typed[cut:], `\ `, " ")
	entries, _ := os.ReadDir(cmp.Or(expandPath(folder), ".")) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		name := entry.Name()
		hidden := strings.HasPrefix(name, ".") && !strings.HasPrefix(start, ".")
		if hidden || !strings.HasPrefix(name, start) || words.Line(name) != name || len(names) == most {
			continue
		}
		if info, err := os.Stat(filepath.Join(expandPath(folder), name)); err == nil && info.IsDir() {
			name += "/"
		}
		names = append(names, folder+strings.ReplaceAll(name, " ", `\ `))
	}
	return names
}

// completeFile completes a command that ends with a file name, which may follow other words.
func completeFile(line string) (lines []string) {
	start := len(line)
	for start > 0 && (line[start-1] != ' ' || strings.HasSuffix(line[:start], `\ `)) {
		start--
	}
	if start == 0 {
		return nil
	}
	for _, name := range completePath(line[start:]) {
		lines = append(lines, line[:start]+name)
	}
	return lines
}
