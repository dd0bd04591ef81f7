package sim

import (
	"encoding/binary"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Label names a node. Labels start at 1, so 0 can stand for nobody.
type Label int64

const labelBytes = 5

// List is an immutable sequence of labels or other numbers from 0 to 2⁴⁰−1. Adding any other panics.
// Two lists are equal under == when they hold the same items. The zero List is empty.
type List struct{ packed string }

// ListOf returns the list of the given items.
func ListOf(items ...Label) List { return List{}.Append(items...) }

// Len returns the number of items.
func (l List) Len() int { return int(uint(len(l.packed)) / labelBytes) }

// At returns item i, counting from 0.
func (l List) At(i int) Label {
	b := l.packed[i*labelBytes:][:labelBytes]
	return Label(b[4])<<32 | Label(uint32(b[0])|uint32(b[1])<<8|uint32(b[2])<<16|uint32(b[3])<<24)
}

// All yields the items in order.
func (l List) All() iter.Seq[Label] {
	return func(yield func(Label) bool) {
		for i := range l.Len() {
			if !yield(l.At(i)) {
				return
			}
		}
	}
}

// Has reports whether item is in the list.
func (l List) Has(item Label) bool { return l.index(item) >= 0 }

// Append returns the list with items added at its end.
func (l List) Append(items ...Label) List {
	return l.splice(l.Len(), items)
}

// Without returns the list less the first occurrence of item.
func (l List) Without(item Label) List {
	i := l.index(item)
	if i < 0 {
		return l
	}
	return List{l.packed[:i*labelBytes] + l.packed[(i+1)*labelBytes:]}
}

// String returns the items separated by spaces.
func (l List) String() string {
	words := make([]string, l.Len())
	for i := range words {
		words[i] = strconv.FormatInt(int64(l.At(i)), 10)
	}
	return strings.Join(words, " ")
}

func (l List) index(item Label) int {
	for i := range l.Len() {
		if l.At(i) == item {
			return i
		}
	}
	return -1
}

func (l List) splice(at int, items []Label) List {
	var out strings.Builder
	out.Grow(len(l.packed) + len(items)*labelBytes)
	out.WriteString(l.packed[:at*labelBytes])
	var word [8]byte
	for _, item := range items {
		if uint64(item)>>(8*labelBytes) != 0 {
			panic("a List or Set holds only numbers from 0 to 2^40-1, and was given " + strconv.FormatInt(int64(item), 10))
		}
		binary.LittleEndian.PutUint64(word[:], uint64(item))
		out.Write(word[:labelBytes])
	}
	out.WriteString(l.packed[at*labelBytes:])
	return List{out.String()}
}

// Set is an immutable set of labels. Two sets are equal under == when they
// have the same members. The zero Set is empty.
type Set struct{ sorted List }

// SetOf returns the set of the given labels.
func SetOf(labels ...Label) Set {
	return Set{ListOf(slices.Compact(slices.Sorted(slices.Values(labels)))...)}
}

// Len returns the number of members.
func (s Set) Len() int { return s.sorted.Len() }

// List returns the members in ascending order.
func (s Set) List() List { return s.sorted }

// Has reports whether label is a member.
func (s Set) Has(label Label) bool {
	_, found := s.search(label)
	return found
}

// With returns the set with label added.
func (s Set) With(label Label) Set {
	at, found := s.search(label)
	if found {
		return s
	}
	return Set{s.sorted.splice(at, []Label{label})}
}

// Without returns the set with label removed.
func (s Set) Without(label Label) Set { return Set{s.sorted.Without(label)} }

func (s Set) search(label Label) (int, bool) {
	// Members are distinct whole numbers, so the ends already narrow down where one can be.
	count := s.Len()
	if count == 0 {
		return 0, false
	}
	low := int(max(Label(count-1)-max(s.sorted.At(count-1)-label, 0), 0))
	high := int(min(max(label-s.sorted.At(0), 0), Label(count)))
	for low < high {
		if middle := (low + high) >> 1; s.sorted.At(middle) < label {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < count && s.sorted.At(low) == label
}
