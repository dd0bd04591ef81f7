package protocol

import (
	"sync"

	"sinrdbg/sim"
)

// fields gives each field a copy of the state to read, so that looking at a run cannot change it.
func (g guard[S]) fields(all []sim.Field[S]) (guarded []sim.Field[S]) {
	for _, f := range all {
		in := "the field " + f.Name
		f.Int, f.Bool = onCopy(f.Int, in, g.warnings), onCopy(f.Bool, in, g.warnings)
		f.Text, f.List = onCopy(f.Text, in, g.warnings), onCopy(f.List, in, g.warnings)
		guarded = append(guarded, f)
	}
	return guarded
}

func onCopy[S, T comparable](read func(*S) T, in string, warnings *Warnings) func(*S) T {
	if read == nil {
		return nil
	}
	copies := sync.Pool{New: func() any { return new(S) }}
	return func(s *S) T {
		own := copies.Get().(*S)
		*own = *s
		value := read(own)
		if !Same(own, s) {
			warnings.add(warning{what: writeInField, in: in, code: placeOf(read)}, nil)
		}
		copies.Put(own)
		return value
	}
}

// shown is a field for the screen and for expressions, where a panic has no round to stop in. The value is then empty.
// In an unguarded run the panic stands, so that a guarded one can find its round.
func (g guard[S]) shown(f sim.Field[S]) sim.Field[S] {
	if g.off {
		return f
	}
	in := "the field " + f.Name
	f.Int, f.Bool = orEmpty(f.Int, in, g.warnings), orEmpty(f.Bool, in, g.warnings)
	f.Text, f.List = orEmpty(f.Text, in, g.warnings), orEmpty(f.List, in, g.warnings)
	return f
}

func orEmpty[S, T comparable](read func(*S) T, in string, warnings *Warnings) func(*S) T {
	if read == nil {
		return nil
	}
	return func(s *S) T {
		defer func() {
			if cause := recover(); cause != nil {
				warnings.add(warning{what: "it panicked outside a round, and is shown as empty", in: in, code: MistakeOf(cause).Code}, nil)
			}
		}()
		return read(s)
	}
}
