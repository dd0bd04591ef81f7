package debug

import (
	"context"
	"crypto/sha256"
	"fmt"

	"sinrdbg/internal/sim/engine"
)

// knownChecksum is that of one machine.
type knownChecksum struct {
	machine *engine.Machine
	sum     string
}

// Checksum is that of the state at the cursor.
func (s *Session) Checksum() string {
	if m := s.Machine(); s.checksum.machine != m {
		s.checksum = knownChecksum{m, checksumOf(m)}
	}
	return s.checksum.sum
}

// PrepareChecksum works it out in a way that can be stopped, so that Checksum then takes no time.
func (s *Session) PrepareChecksum(ctx context.Context) error {
	m := s.Machine()
	if s.checksum.machine == m {
		return nil
	}
	sum, err := engine.Interruptible(ctx, func() (string, error) { return checksumOf(m), nil })
	if err == nil {
		s.checksum = knownChecksum{m, sum}
	}
	return err
}

// checksumOf covers a fixed list of variables, so that a later release with more of them still agrees.
func checksumOf(m *engine.Machine) string {
	hash := sha256.New()
	line := fmt.Appendln(nil, m.Round(), m.Run().Schedule.Rounds)
	for node, label := range m.Net().Labels {
		woke, _ := m.Woke(int32(node))
		line = fmt.Appendln(line, label, m.Net().Points[node], woke)
		for table := range m.Run().Schedule.Tables {
			for _, field := range m.Run().Checksummed {
				if !field.Exists() {
					continue
				}
				name := m.Run().Fields[field.Index()].Name
				// A list's wording may improve; its items may not change.
				value := m.Read(table, int32(node), field)
				if value.List.Len() > 0 {
					line = fmt.Appendln(line, table, name, value.List)
				} else if !value.IsZero() {
					line = fmt.Appendln(line, table, name, value)
				}
			}
		}
		hash.Write(line)
		line = line[:0]
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}
