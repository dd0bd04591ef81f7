// Sinrdbg is a time-travel debugger for the deterministic SINR protocols of Moses and Vaya.
package main

import (
	"os"

	"sinrdbg/tui"
)

func main() {
	os.Exit(tui.Main(os.Args[1:]))
}
