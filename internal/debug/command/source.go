package command

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"sinrdbg/internal/positions"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// Line is a command of a script, with where it came from, for errors.
type Line struct {
	Origin, Text string
	// within holds the files that are being run, through which the line was reached.
	within []os.FileInfo
}

// InFile reports whether the line was read from a file.
func (l Line) InFile() bool { return len(l.within) > 0 }

// Failed says where an error arose.
func (l Line) Failed(err error) error { return fmt.Errorf("%s: %w", l.Origin, err) }

// Lines gives the commands in a text that has a name, without blank lines and comments.
func Lines(name, text string) (script []Line) {
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			script = append(script, Line{Origin: fmt.Sprintf("%s: line %d", words.Line(name), i+1), Text: line})
		}
	}
	return script
}

// DecodeScript is Lines for the bytes of a file, in any of the encodings and line ends that editors write.
func DecodeScript(name string, content []byte) ([]Line, error) {
	text, _, err := positions.Text(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", words.Line(name), err)
	}
	return Lines(name, string(text)), nil
}

// ReadScript reads a file of commands.
func ReadScript(path string) ([]Line, error) { return readScript(path, nil) }

func readScript(path string, within []os.FileInfo) ([]Line, error) {
	content, err := safefile.Read(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(within, func(outer os.FileInfo) bool { return os.SameFile(outer, file) }) {
		return nil, fmt.Errorf("%s is already being run, so this source would never end", words.Line(path))
	}
	script, err := DecodeScript(path, content)
	within = append(slices.Clip(within), file)
	for i := range script {
		script[i].within = within
	}
	return script, err
}

// ExecLine is Exec for a line of a script.
func (in *Interpreter) ExecLine(ctx context.Context, line Line) (Result, error) {
	return in.exec(ctx, line.Text, line.within)
}

// source leaves running the lines to the screen or exec, which show each result as they would a typed line's.
func source(c *call) (Result, error) {
	path, err := c.path()
	if err != nil {
		return Result{}, err
	}
	script, err := readScript(path, c.within)
	if err == nil && len(script) == 0 {
		return noticef("%s has only comments", words.Line(path)), nil
	}
	return Result{Script: script}, err
}
