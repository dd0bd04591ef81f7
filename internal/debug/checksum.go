package debug

import (
	"crypto/sha256"
	"fmt"
)

// Checksum covers a fixed list of variables, so that a later release with more of them still agrees.
func (s *Session) Checksum() string {
	hash := sha256.New()
	line := fmt.Appendln(nil, s.Cursor.Round(), s.Run().Schedule.Rounds)
	for node, label := range s.Cursor.Net().Labels {
		woke, _ := s.Cursor.Woke(int32(node))
		line = fmt.Appendln(line, label, s.Cursor.Net().Points[node], woke)
		for table := range s.Run().Schedule.Tables {
			for _, field := range s.Run().Checksummed {
				if !field.Exists() {
					continue
				}
				name := s.Run().Fields[field.Index()].Name
				// A list's wording may improve; its items may not change.
				value := s.Cursor.Read(table, int32(node), field)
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
