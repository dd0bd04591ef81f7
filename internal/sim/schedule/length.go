package schedule

import (
	"fmt"

	"sinrdbg/internal/words"
)

// checkLength refuses a stage that would end beyond MaxRounds, and names what can be made shorter.
func (c *StageClock) checkLength() error {
	const tooLong = "the schedule would exceed the limit of 2^61 rounds"
	room := (MaxRounds - c.Start) / c.FrameRounds()
	longest, executions := c.usersShare()
	switch {
	case c.Executions <= room && executions <= float64(room):
		return nil
	// The length is a product of phases and rounds. Fewer than 2³⁰ phases are not its larger factor.
	case longest == nil || longest.Phases < 1<<30 && c.z > 1:
		return fmt.Errorf("%s, since each execution takes %d; choose a smaller --ssf-c or --label-max", tooLong, c.z)
	}
	cause := fmt.Sprintf("%s, since procedure %s has %s phases of %s",
		tooLong, words.Quote(longest.Name), words.Int(longest.Phases), words.Count(int(longest.Steps), "step"))
	if c.z > 1 {
		cause += fmt.Sprintf(", and a step takes %s rounds", words.Int(c.z))
	}
	return fmt.Errorf("%s; let its Phases return fewer", cause)
}

// usersShare finds the longest of a user's procedures, and the most executions that those of one slot need.
// It counts in floats, since the stage's own count may have overflowed.
func (c *StageClock) usersShare() (longest *PartClock, executions float64) {
	length := func(part *PartClock) float64 { return float64(part.Phases) * float64(part.Steps) }
	for _, slot := range c.Slots {
		sum := 0.0
		for i := range slot.Parts {
			part := &slot.Parts[i]
			if !part.FromUser {
				continue
			}
			if sum += length(part); longest == nil || length(part) > length(longest) {
				longest = part
			}
		}
		executions = max(executions, sum)
	}
	return longest, executions
}
