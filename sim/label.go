package sim

import (
	"encoding/binary"
	"iter"
	"strconv"
	"strings"
	"unsafe"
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
	b := l.packed[i*labelBytes : (i+1)*labelBytes]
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
	if len(items) == 0 {
		return l
	}
	size := len(items) * labelBytes
	packed := make([]byte, len(l.packed)+size)
	if l.packed != "" {
		copy(packed[copy(packed, l.packed[:at*labelBytes])+size:], l.packed[at*labelBytes:])
	}
	for i, item := range items {
		if uint64(item)>>(8*labelBytes) != 0 {
			panic("a List or Set holds only numbers from 0 to 2^40-1, and was given " + strconv.FormatInt(int64(item), 10))
		}
		b := (*[labelBytes]byte)(packed[(at+i)*labelBytes:])
		binary.LittleEndian.PutUint32(b[:], uint32(item))
		b[4] = byte(item >> 32)
	}
	return List{frozen(packed)}
}

// frozen makes a string of bytes that nothing will change, without copying them.
func frozen(bytes []byte) string { return unsafe.String(unsafe.SliceData(bytes), len(bytes)) }
