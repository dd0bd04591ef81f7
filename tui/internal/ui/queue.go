package ui

import (
	"fmt"
	"strings"
)

// Queue holds the commands that the worker has yet to begin, so that holding a key loses no step.
type Queue []queuedCommand

type queuedCommand struct {
	line string
	// count, unless 0, is appended to the line.
	count int
	// pasted marks a text of whole lines, each of them a command.
	pasted bool
}

func (q *Queue) add(line string) { *q = append(*q, queuedCommand{line: line}) }

// AddCounted is for a command that takes a count. Several in a row are carried out as one.
func (q *Queue) AddCounted(line string) {
	if last := len(*q) - 1; last >= 0 && (*q)[last].line == line && (*q)[last].count > 0 {
		(*q)[last].count++
		return
	}
	*q = append(*q, queuedCommand{line: line, count: 1})
}

// NextIsPasted reports whether Take would give the lines of a paste.
func (q *Queue) NextIsPasted() bool { return len(*q) > 0 && (*q)[0].pasted }

// Take removes the first command.
func (q *Queue) Take() string {
	next := (*q)[0]
	*q = (*q)[1:]
	if next.count > 1 {
		return fmt.Sprint(next.line, " ", next.count)
	}
	return next.line
}

// ReplaceLast adds a command, in place of the last one if that begins the same way.
func (q *Queue) ReplaceLast(start, rest string) {
	if last := len(*q) - 1; last >= 0 && !(*q)[last].pasted && strings.HasPrefix((*q)[last].line, start) {
		*q = (*q)[:last]
	}
	q.add(start + rest)
}
