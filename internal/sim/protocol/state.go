package protocol

import (
	"hash/maphash"
	"math"
	"reflect"
	"sync"
	"unsafe"

	"sinrdbg/sim"
)

// Same is ==, except that a NaN equals a NaN. It answers quickly for the common case of a copy that nobody changed.
func Same[S comparable](a, b *S) bool {
	return sameBytes(a, b) || *a == *b || MayHoldNaN[S]() && sameWithNaNs(*a, *b)
}

// MayHoldNaN is false if Same gives the answers of ==.
func MayHoldNaN[S comparable]() bool { return len(oddPartsOf[S]()) > 0 }

func sameBytes[S comparable](a, b *S) bool {
	size := unsafe.Sizeof(*a)
	return unsafe.String((*byte)(unsafe.Pointer(a)), size) == unsafe.String((*byte)(unsafe.Pointer(b)), size)
}

func sameWithNaNs[S comparable](a, b S) bool {
	for _, part := range oddPartsOf[S]() {
		if part.clearNaN(unsafe.Pointer(&a)) != part.clearNaN(unsafe.Pointer(&b)) {
			return false
		}
	}
	return a == b
}

// digestSeed differs from process to process, and so does nothing that is shown or saved.
var digestSeed = maphash.MakeSeed()

// Digest hashes a state or a message so that every replay gets the same result.
// A kind or a line counts by its name, since a protocol may make a new one in each call.
func Digest[T comparable](value T) uint64 {
	parts := oddPartsOf[T]()
	if len(parts) == 0 {
		return maphash.Comparable(digestSeed, value)
	}
	var digest uint64
	for _, part := range parts {
		isNaN := part.clearNaN(unsafe.Pointer(&value))
		digest = 31*digest + maphash.String(digestSeed, part.takeName(unsafe.Pointer(&value)))
		if isNaN {
			digest++
		}
	}
	return digest ^ maphash.Comparable(digestSeed, value)
}

// oddPart is a float or a pointer within a value. For those, == does not say whether two replays agree.
type oddPart struct {
	offset uintptr
	of     reflect.Type
}

// oddParts holds the []oddPart of each type that has been asked about.
var oddParts sync.Map

func oddPartsOf[T comparable]() []oddPart {
	t := reflect.TypeFor[T]()
	parts, known := oddParts.Load(t)
	if !known {
		parts, _ = oddParts.LoadOrStore(t, findOddParts(t, 0))
	}
	return parts.([]oddPart)
}

func findOddParts(t reflect.Type, base uintptr) (parts []oddPart) {
	switch t.Kind() {
	case reflect.Float32:
		return []oddPart{{offset: base, of: reflect.TypeFor[float32]()}}
	case reflect.Float64:
		return []oddPart{{offset: base, of: reflect.TypeFor[float64]()}}
	case reflect.Complex64:
		return findOddParts(reflect.TypeFor[[2]float32](), base)
	case reflect.Complex128:
		return findOddParts(reflect.TypeFor[[2]float64](), base)
	case reflect.Pointer:
		return []oddPart{{offset: base, of: t}}
	case reflect.Struct:
		for field := range t.Fields() {
			parts = append(parts, findOddParts(field.Type, base+field.Offset)...)
		}
	case reflect.Array:
		for i := range uintptr(t.Len()) {
			parts = append(parts, findOddParts(t.Elem(), base+i*t.Elem().Size())...)
		}
	}
	return parts
}

// clearNaN turns the part into 0 if it is a NaN, and reports whether it was.
func (p oddPart) clearNaN(value unsafe.Pointer) bool {
	at := unsafe.Add(value, p.offset)
	switch p.of.Kind() {
	case reflect.Float32:
		return clearNaN((*float32)(at))
	case reflect.Float64:
		return clearNaN((*float64)(at))
	}
	return false
}

func clearNaN[F float32 | float64](x *F) bool {
	isNaN := math.IsNaN(float64(*x))
	if isNaN {
		*x = 0
	}
	return isNaN
}

// takeName turns the part into nil if it is a pointer, and returns the name of what it pointed to.
func (p oddPart) takeName(value unsafe.Pointer) string {
	if p.of.Kind() != reflect.Pointer {
		return ""
	}
	at := (*unsafe.Pointer)(unsafe.Add(value, p.offset))
	if *at == nil {
		return ""
	}
	target := *at
	*at = nil
	switch p.of {
	case reflect.TypeFor[*sim.MessageKind]():
		return (*sim.MessageKind)(target).Name
	case reflect.TypeFor[*sim.EventKind]():
		return (*sim.EventKind)(target).Name
	case reflect.TypeFor[*sim.Line]():
		return (*sim.Line)(target).Text
	}
	return (*sim.Listing)(target).Name // validateState allows no other pointer
}
