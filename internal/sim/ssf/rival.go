package ssf

// Rival is the label whose polynomial is that of label plus factor·∏(x − root), for Digits−1 roots.
// The two share a position in just the blocks that are roots, which is as many as any two labels can.
// The factor must be between 1 and Width−1. There is no such label if it would exceed LabelMax.
func (f Family) Rival(label, factor int64, roots []int64) (int64, bool) {
	difference := make([]int64, f.Digits)
	difference[0] = factor
	for _, root := range roots {
		lower := int64(0)
		for i, coefficient := range difference {
			difference[i] = (lower + (f.Width-root)*coefficient) % f.Width
			lower = coefficient
		}
	}
	rival, power, rest := int64(1), int64(1), label-1
	for _, coefficient := range difference {
		rival += (rest + coefficient) % f.Width * power
		power *= f.Width
		rest /= f.Width
	}
	return rival, rival <= f.LabelMax
}
