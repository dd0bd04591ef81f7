// Package tui is the debugger as a program: its screen, with the command line in front of it.
package tui

import (
	"fmt"
	"os"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

// Extension adds something to the debugger.
type Extension struct {
	protocol engine.Protocol
	err      error
}

// WithProtocol adds a protocol of your own to the values of --protocol.
func WithProtocol[S comparable](p sim.Protocol[S]) Extension {
	custom, err := registry.Compile(p)
	return Extension{custom, err}
}

// Main runs sinrdbg with the given arguments, which do not include the program's name, and returns its exit status.
func Main(args []string, extensions ...Extension) int {
	app := cli.App{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Protocols: registry.BuiltIn(), Screen: show}
	for _, e := range extensions {
		if e.err == nil {
			app.Protocols, e.err = app.Protocols.With(e.protocol)
		}
		if e.err != nil {
			fmt.Fprintln(os.Stderr, "sinrdbg:", e.err)
			return 2
		}
	}
	return app.Run(args)
}
