package sim

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// Set is an immutable set of labels. Two sets are equal under == when they
// have the same members. The zero Set is empty.
type Set struct {
	// members is packed as an ascending List is, or for a dense set is a bitmap followed by the number of members.
	// The bitmap comes in pieces of labelBytes, so the length tells the two forms apart.
	members string
}

const countBytes = 4

// bitmapBytes is the size of the bitmap that reaches as far as a label.
func bitmapBytes(highest Label) int { return int(highest/(8*labelBytes)+1) * labelBytes }

// isDense fixes the form of each set, so that == works. A bitmap must at least halve a list that is worth halving.
func isDense(count, bitmapBytes int) bool { return count >= 32 && 2*bitmapBytes <= count*labelBytes }

// SetOf returns the set of the given labels.
func SetOf(labels ...Label) Set {
	return setOfSorted(ListOf(slices.Compact(slices.Sorted(slices.Values(labels)))...))
}

func setOfSorted(members List) Set {
	count := members.Len()
	if count == 0 || !isDense(count, bitmapBytes(members.At(count-1))) {
		return Set{members.packed}
	}
	size := bitmapBytes(members.At(count - 1))
	bitmap := make([]byte, size, size+countBytes)
	for label := range members.All() {
		bitmap[label/8] |= 1 << (label % 8)
	}
	return setOfBitmap(bitmap, count)
}

// setOfBitmap keeps the bitmap, which nothing may change afterwards.
func setOfBitmap(bitmap []byte, count int) Set {
	for !slices.ContainsFunc(bitmap[len(bitmap)-labelBytes:], func(b byte) bool { return b != 0 }) {
		bitmap = bitmap[:len(bitmap)-labelBytes]
	}
	packed := binary.LittleEndian.AppendUint32(bitmap, uint32(count))
	s := Set{frozen(packed)}
	if !isDense(count, len(bitmap)) {
		return Set{s.List().packed}
	}
	return s
}

// bitmap is empty unless the set is dense.
func (s Set) bitmap() string {
	if uint(len(s.members))%labelBytes == 0 {
		return ""
	}
	return s.members[:len(s.members)-countBytes]
}

// plain is the list that a set is, unless it is dense.
func (s Set) plain() List { return List{s.members} }

// Len returns the number of members.
func (s Set) Len() int {
	if bitmap := s.bitmap(); bitmap != "" {
		return int(binary.LittleEndian.Uint32([]byte(s.members[len(bitmap):])))
	}
	return s.plain().Len()
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[Label] {
	return func(yield func(Label) bool) {
		bitmap := s.bitmap()
		for i := 0; bitmap == "" && i < s.plain().Len(); i++ {
			if !yield(s.plain().At(i)) {
				return
			}
		}
		for i := range len(bitmap) {
			for b := bitmap[i]; b != 0; b &= b - 1 {
				if !yield(Label(8*i + bits.TrailingZeros8(b))) {
					return
				}
			}
		}
	}
}

// List returns the members in ascending order.
func (s Set) List() List {
	if s.bitmap() == "" {
		return s.plain()
	}
	// Each member is written as eight bytes, of which the next covers three.
	packed, size := make([]byte, s.Len()*labelBytes+8), 0
	for label := range s.All() {
		binary.LittleEndian.PutUint64(packed[size:], uint64(label))
		size += labelBytes
	}
	return List{frozen(packed[:size])}
}

// Has reports whether label is a member.
func (s Set) Has(label Label) bool {
	if bitmap := s.bitmap(); bitmap != "" {
		return uint64(label)/8 < uint64(len(bitmap)) && bitmap[label>>3]>>(label&7)&1 != 0
	}
	_, found := s.plain().search(label)
	return found
}

// With returns the set with label added.
func (s Set) With(label Label) Set {
	if s.bitmap() != "" && label >= 0 {
		if s.Has(label) {
			return s
		}
		if size := max(len(s.bitmap()), bitmapBytes(label)); isDense(s.Len()+1, size) {
			return s.flipped(label, size, s.Len()+1)
		}
	}
	members := s.List()
	at, found := members.search(label)
	if found {
		return s
	}
	return setOfSorted(members.splice(at, []Label{label}))
}

// Without returns the set with label removed.
func (s Set) Without(label Label) Set {
	switch {
	case !s.Has(label):
		return s
	case s.bitmap() != "":
		return s.flipped(label, len(s.bitmap()), s.Len()-1)
	}
	return setOfSorted(s.plain().Without(label))
}

// flipped changes one bit of a dense set, which then has count members in a bitmap of some size.
func (s Set) flipped(label Label, size, count int) Set {
	bitmap := make([]byte, size+countBytes)
	copy(bitmap, s.bitmap())
	bitmap[label/8] ^= 1 << (label % 8)
	return setOfBitmap(bitmap[:size], count)
}

// search finds a label's place in an ascending list of distinct items.
func (l List) search(label Label) (int, bool) {
	count := l.Len()
	low, high := 0, count
	for low < high {
		if middle := (low + high) >> 1; l.At(middle) < label {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < count && l.At(low) == label
}
