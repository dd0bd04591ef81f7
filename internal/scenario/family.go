package scenario

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"sinrdbg/internal/sim/certificate"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/words"
)

const (
	// DefaultC applies where a scenario names no c.
	DefaultC = 8
	// SafeC stands for the least c that is certified, which depends on the network.
	SafeC = -1
)

// Family chooses the selective family. A LabelMax of 0 means the largest label.
type Family struct {
	LabelMax int64 `toml:"label_max,omitempty"`
	C        int64 `toml:"c"`
	// Safe makes every start set C to the least that is certified. A file keeps only the number.
	Safe bool `toml:"-"`
}

// Choose takes a value of ParseC.
func (f *Family) Choose(c int64) {
	if f.Safe = c == SafeC; !f.Safe {
		f.C = c
	}
}

// ParseC reads the value of --ssf-c.
// The paper's c is at least 9·10⁶, at which round robin is the shortest family for every N.
func ParseC(text string) (int64, error) {
	switch text {
	case "paper":
		return ssf.MaxLabel, nil
	case "safe":
		return SafeC, nil
	}
	c, err := strconv.ParseInt(text, 10, 64)
	if err != nil || c < 1 {
		return 0, fmt.Errorf("--ssf-c is %s, but must be a whole number from 1, safe or paper", words.Quote(text))
	}
	return c, nil
}

func (s *Scenario) family(ctx context.Context, net *sinr.Network, info protocol.Info) (ssf.Family, error) {
	largest := int64(net.Labels[net.Len()-1])
	labelMax := cmp.Or(s.Family.LabelMax, largest)
	if labelMax < largest {
		return ssf.Family{}, fmt.Errorf("label-max is %d, but there is a node %d", labelMax, largest)
	}
	switch {
	case s.Family.Safe && info.SingleRounds:
		s.notice("--ssf-c safe has no effect, since " + info.Name + " uses no family")
	case s.Family.Safe:
		c, err := certificate.LeastC(ctx, net, labelMax)
		if err != nil {
			return ssf.Family{}, err
		}
		s.Family.C = c
		s.notice(fmt.Sprintf("using c = %d, the least that is certified for this network", c))
	}
	family, err := ssf.New(labelMax, s.Family.C)
	if info.SingleRounds {
		family = ssf.None(labelMax)
	}
	return family, err
}
