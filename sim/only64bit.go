//go:build 386 || arm || mips || mipsle

package sim

// This stops the build, and the compiler prints the text.
const _ int = "sinrdbg needs a 64-bit system: round numbers do not fit in 32 bits"
