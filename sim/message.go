package sim

import "fmt"

// Message is what a node transmits during one execution. One without a Kind is silence.
//
// Its size in a sweep is ⌈lg(N+1)⌉ bits for From, for About unless that is 0, and for each item of List; one that exceeds N
// takes its own binary digits if those are more. Number takes its binary digits, and one more if negative. Kind is free.
type Message struct {
	Kind *MessageKind
	// From is filled in by the engine.
	From Label
	// About, Number and List carry whatever the kind says they do.
	About  Label
	Number int64
	List   List
}

// MessageKind names a sort of message and says how to read it.
type MessageKind struct {
	Name string
	// Describe decodes a message for inboxes. When nil, the name is shown.
	Describe func(Message) string
	// Wakes marks a sort of message that wakes a sleeping node. See [Protocol.StartsAsleep].
	Wakes bool
}

// String decodes the message.
func (m Message) String() (text string) {
	defer func() {
		if cause := recover(); cause != nil {
			text = fmt.Sprintf("%s (its Describe panicked: %v)", m.Kind.Name, cause)
		}
	}()
	switch {
	case m.Kind == nil:
		return "silence"
	case m.Kind.Describe == nil:
		return m.Kind.Name
	}
	return m.Kind.Describe(m)
}

// EventKind names something that a node can report, and that a breakpoint can wait for.
type EventKind struct {
	Name string
	// Help is one line for the breakpoint picker.
	Help string
	// Describe puts one occurrence into words for the event log. When nil, the name is shown.
	Describe func(node, peer, subject Label) string
}
