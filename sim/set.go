package sim

import "slices"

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
