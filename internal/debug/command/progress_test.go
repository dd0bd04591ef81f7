package command_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/progress"
)

// placesSeen is a context that notes the meter's place whenever the work asks whether to stop.
type placesSeen struct {
	context.Context //nolint:containedctx // it is one
	meter           *progress.Meter
	mu              sync.Mutex
	places          map[string]bool
}

func (p *placesSeen) Err() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.places[p.meter.Place()] = true
	return p.Context.Err()
}

func TestStoppedCommandsWriteNothing(t *testing.T) {
	d, folder := open(t, scenariotest.Load(t, "demo", "")), t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, line := range []string{"state", "save " + filepath.Join(folder, "a.toml"), "write " + filepath.Join(folder, "a.json") + " state"} {
		if _, err := d.Exec(ctx, line); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", line, err)
		}
	}
	if files, _ := os.ReadDir(folder); len(files) > 0 {
		t.Errorf("wrote %v", files)
	}
}

func TestLongCommandsReportAPlaceThatMoves(t *testing.T) {
	scenariotest.Slow(t)
	for line, form := range map[string]string{
		"goto end":                 `at round [\d,]+ of [\d,]+`,
		"collect leaders at phase": `at round [\d,]+ of [\d,]+`,
		"profile":                  `at round [\d,]+ of [\d,]+`,
		"set c safe":               `testing c = \d+, block \d+ of \d+`,
		"export " + filepath.Join(t.TempDir(), "frames.pdf") + " from 0 to 30": `drawing frame \d+ of \d+`,
	} {
		d := open(t, scenariotest.Load(t, "uniform:n=60,labels=65536", "tree-cutter"))
		ctx := &placesSeen{places: map[string]bool{}}
		ctx.Context, ctx.meter = progress.Start(t.Context())
		if _, err := d.Exec(ctx, line); err != nil {
			t.Fatal(err)
		}
		matches := regexp.MustCompile("^" + form + "$").MatchString
		count := 0
		for place := range ctx.places {
			if matches(place) {
				count++
			}
		}
		if count < 2 {
			t.Errorf("%s reported only %v", strings.Fields(line)[0], ctx.places)
		}
	}
}
