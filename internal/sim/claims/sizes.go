package claims

import "slices"

// Size is the largest message that has been sent in a procedure.
type Size struct {
	Procedure string
	Bits      int64
	FromUser  bool
}

// NoteSize enters the size of a message of the running procedure.
func (v *View[S]) NoteSize(bits int64) {
	l, size := v.Ledger, Size{Procedure: v.Part.Name, Bits: bits, FromUser: v.Part.FromUser}
	switch i := slices.IndexFunc(l.sizes, func(s Size) bool { return s.Procedure == size.Procedure }); {
	case i < 0:
		l.sizes = append(slices.Clip(l.sizes), size)
	case bits > l.sizes[i].Bits:
		l.sizes = slices.Clone(l.sizes)
		l.sizes[i] = size
	}
}

// Sizes has one for each procedure in which a node has sent, in the order of their first messages. It must not be changed.
func (l *Ledger) Sizes() []Size { return l.sizes }
