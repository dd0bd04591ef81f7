package schedule

// RoundsOf counts the rounds, up to and including one, that Locate gives to a procedure of a slot.
func (c *StageClock) RoundsOf(slot, partIndex int, round int64) int64 {
	period, part := c.Slots[slot].Period, c.Slots[slot].Parts[partIndex]
	elapsed, length := min(round, c.End)-c.Start, part.Phases*part.Steps
	if elapsed <= 0 {
		return 0
	}
	frames, rest := elapsed/c.FrameRounds(), elapsed%c.FrameRounds()
	within := frames%period - part.First
	rounds := (frames/period*length + min(max(within, 0), length)) * c.z * c.Width
	if within >= 0 && within < length {
		rounds += rest/c.Stride()*c.Width + min(max(rest%c.Stride()-int64(slot)*c.Width, 0), c.Width)
	}
	return rounds
}
