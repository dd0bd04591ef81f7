package study_test

import (
	"runtime"
	"testing"

	"sinrdbg/internal/cli/study"
	"sinrdbg/internal/scenario/registry"
)

func BenchmarkVerifySixNodes(b *testing.B) {
	v := &study.Verification{
		Protocols: registry.BuiltIn(), Protocol: "token-transfer", Shard: study.Shard{Index: 1, Count: 1}, Jobs: runtime.GOMAXPROCS(0),
	}
	for b.Loop() {
		tally, err := v.Size(b.Context(), 6)
		if err != nil || tally.Failed > 0 {
			b.Fatal(tally, err)
		}
	}
}
