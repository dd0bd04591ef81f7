package tui_test

import (
	"fmt"

	"sinrdbg/tui"
)

// Main is the whole program. A script gets its answers on standard output.
func ExampleMain() {
	status := tui.Main([]string{"exec", "election", "-x", "break leader-elected if procedure == 'tree-cutter'", "-x", "continue", "-x", "print event.node"})
	fmt.Println("status", status)
	// Output:
	// 9
	// status 0
}
