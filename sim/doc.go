// Package sim is the vocabulary in which a protocol is written.
//
// A [Protocol] is a sequence of procedures. A [Procedure] repeats a phase, and a
// phase is a few steps. Each [Step] is one execution of the selective family:
// every node picks an [Action], which may send one message and react to the
// messages that the physics delivers, and then the step's rules run.
//
// A node's whole memory is one comparable value S, made of numbers, [List], [Set]
// and [Coins]. The debugger copies and compares it to rewind and to skip phases that
// repeat, so it must hold no pointer, and a protocol must keep nothing outside it.
// A node starts with its label, n and N, and with whatever else its protocol declares: see [Given].
//
// Hand a protocol to [sinrdbg/tui.Main] to get the debugger for it.
package sim
