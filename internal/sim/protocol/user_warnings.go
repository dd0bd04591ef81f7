package protocol

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"unsafe"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

const (
	writeInSend        = "Send changes the state, and the change is thrown away; make it in Sent or a rule"
	contentWithoutKind = "Send returns a message with content but no Kind, which is silence; give it a Kind"
	writeInField       = "it changes the state, and the change is thrown away; make it in a rule, Sent or Hear"
	sentWithoutSend    = "Sent never runs, since the action has no Send"
)

// Warnings collects what a protocol's code does that is harmless to the debugger, but hardly what its author meant.
// A warning names no round or node, so that it reads the same whichever run meets it first.
type Warnings struct {
	seen  sync.Map
	mutex sync.Mutex
	texts []string
}

// warning is comparable, so that each is given once.
type warning struct {
	what, code string
	// in names the part of the protocol, where there may be no line.
	in   string
	line struct{ listing, number int }
}

// List has the warnings so far, in the order in which they arose. A nil *Warnings has none.
func (all *Warnings) List() []string {
	if all == nil {
		return nil
	}
	all.mutex.Lock()
	defer all.mutex.Unlock()
	return slices.Clone(all.texts)
}

func (all *Warnings) add(w warning, line *sim.Line) {
	if line != nil {
		w.line.listing, w.line.number = line.Listing.Number, line.Number
	}
	if _, seen := all.seen.LoadOrStore(w, true); seen {
		return
	}
	text := (&Mistake{What: w.what, Code: w.code}).Error()
	if line != nil {
		text = QuoteLine(line) + ": " + text
	} else if w.in != "" {
		text = w.in + ": " + text
	}
	all.mutex.Lock()
	defer all.mutex.Unlock()
	all.texts = append(all.texts, words.Line("warning: "+text))
}

// warnOfUnreachable finds the code that no state can lead to.
func (g guard[S]) warnOfUnreachable(procedure *sim.Procedure[S]) {
	for i, step := range procedure.Steps {
		for k, a := range step.During {
			var what string
			switch earlier := step.During[:k]; {
			case slices.ContainsFunc(earlier, func(b sim.Action[S]) bool { return b.When == nil }):
				what = "no node can take this action, since an earlier one of its step has no When; a node takes only the first that holds"
			case slices.ContainsFunc(earlier, func(b sim.Action[S]) bool { return sameClosure(a.When, b.When) }):
				what = "no node can take this action, since an earlier one of its step has the same When; a node takes only the first that holds"
			case a.Sent != nil && a.Send == nil:
				what = sentWithoutSend
			default:
				continue
			}
			code := cmp.Or(placeOf(a.Send), placeOf(a.Hear), placeOf(a.Sent), placeOf(a.When))
			in := fmt.Sprintf("procedure %q, step %d, action %d", procedure.Name, i+1, k+1)
			if a.Line != nil {
				in = "" // a line that a Plan uses in many steps is still one place
			}
			g.warnings.add(warning{what: what, code: code, in: in}, a.Line)
		}
	}
}

// sameClosure is false of two closures of one function, which may have captured different values.
func sameClosure[S comparable](a, b func(*S) bool) bool {
	return *(*unsafe.Pointer)(unsafe.Pointer(&a)) == *(*unsafe.Pointer)(unsafe.Pointer(&b))
}
