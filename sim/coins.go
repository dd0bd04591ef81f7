package sim

import "math/bits"

// Coins are a node's source of randomness. They are part of its state, so a rewind tosses the same again.
// Take them from [Given.Coins], and toss them where the state may change: in a rule, Sent or Hear.
type Coins struct {
	// counter steps by an odd constant, and each toss is a hash of it, as in SplitMix64.
	counter uint64
	seeded  bool
}

// NewCoins returns the coins that the node with a label is given in a run with a seed. It is for a protocol's own tests.
func NewCoins(seed int64, label Label) Coins {
	return Coins{counter: scramble(scramble(uint64(seed)) + uint64(label)), seeded: true}
}

func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (c *Coins) next() uint64 {
	if !c.seeded {
		panic("these Coins have no seed; take them from Given.Coins in Start")
	}
	c.counter += 0x9e3779b97f4a7c15
	return scramble(c.counter)
}

// Flip is true half of the time.
func (c *Coins) Flip() bool { return c.next()>>63 == 1 }

// Chance is true with probability p.
func (c *Coins) Chance(p float64) bool { return float64(c.next()>>11)/(1<<53) < p }

// Below returns one of 0 to n−1, each as likely as the next to within n/2⁶⁴. It panics unless n is positive.
func (c *Coins) Below(n int64) int64 {
	if n <= 0 {
		panic("Coins.Below needs a positive number")
	}
	high, _ := bits.Mul64(c.next(), uint64(n))
	return int64(high)
}
