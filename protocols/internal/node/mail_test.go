package node_test

import (
	"math/rand/v2"
	"testing"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

func TestMailAnswersAsASetOfLabelsWould(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	var all, want sim.Set
	for range 200 {
		all = all.With(1 + sim.Label(random.Int64N(1<<32)))
	}
	sources, labels := node.NewSources(all), all.List()
	var mail node.Mail
	for i := range 1500 {
		source := labels.At(random.IntN(labels.Len()))
		if (i < 700) == (random.IntN(8) > 0) {
			mail, want = sources.With(mail, source), want.With(source)
		} else {
			mail, want = sources.Without(mail, source), want.Without(source)
		}
		if sources.List(mail) != want.List() || sources.Has(mail, source) != want.Has(source) || sources.Has(mail, source+1) ||
			sources.Lowest(mail) != want.List().Append(0).At(0) {
			t.Fatalf("change %d: %v, want %v", i, sources.List(mail), want.List())
		}
	}
	if sources.List(sources.All()) != labels {
		t.Errorf("all the mail is %v", sources.List(sources.All()))
	}
}

func TestMailCanHoldAMessageThatNoSourceSent(t *testing.T) {
	sources := node.NewSources(sim.SetOf(4, 9))
	if got := sources.List(sources.With(sources.All(), 1)); got != sim.ListOf(4, 9, 1) {
		t.Errorf("the mail is %v", got)
	}
}
