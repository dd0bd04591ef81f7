package positions_test

import (
	"fmt"
	"strings"
	"testing"

	"sinrdbg/internal/sim/sinr"
)

func BenchmarkLargestTable(b *testing.B) {
	var rows strings.Builder
	for i := range sinr.MaxNodes {
		fmt.Fprintf(&rows, "%d,%.4f,%.4f\n", i+1, float64(i*7919%100_003)/7, float64(i*4513%99_991)/3)
	}
	for name, content := range map[string]string{"named": "label,x,y\n" + rows.String(), "unnamed": rows.String()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := read(content, "")
				must(b, err)
			}
		})
	}
}
