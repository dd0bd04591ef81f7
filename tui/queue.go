package tui

import (
	"fmt"
	"strings"
)

// commandQueue holds the commands that the worker has yet to begin, so that holding a key loses no step.
type commandQueue []queuedCommand

type queuedCommand struct {
	line string
	// count, unless 0, is appended to the line.
	count int
}

func (q *commandQueue) add(line string) { *q = append(*q, queuedCommand{line: line}) }

// addCounted is for a command that takes a count. Several in a row are carried out as one.
func (q *commandQueue) addCounted(line string) {
	if last := len(*q) - 1; last >= 0 && (*q)[last].line == line && (*q)[last].count > 0 {
		(*q)[last].count++
		return
	}
	*q = append(*q, queuedCommand{line: line, count: 1})
}

func (q *commandQueue) take() string {
	next := (*q)[0]
	*q = (*q)[1:]
	if next.count > 1 {
		return fmt.Sprint(next.line, " ", next.count)
	}
	return next.line
}

// replaceLast adds a command, in place of the last one if that begins the same way.
func (q *commandQueue) replaceLast(start, rest string) {
	if last := len(*q) - 1; last >= 0 && strings.HasPrefix((*q)[last].line, start) {
		*q = (*q)[:last]
	}
	q.add(start + rest)
}
