// Package engine runs a protocol on a network, and reaches any round of it exactly,
// forwards or backwards. Its cost follows what happens, not the length of the schedule.
// Package reference does the same job round by round, and the tests compare the two.
//
// # Terms
//
// A run ([Run]) is a protocol on a network, with a list of what-ifs. It is deterministic,
// so these fix every round. A machine ([Machine]) is the whole state of a run once some
// round is over. A world ([World]) is the network as the what-ifs so far have left it:
// with nodes moved or crashed, and links dropped.
//
// An execution is one pass through the selective family, and carries out one step of a
// procedure. It has z positions, one round each. A node that sends has one message for the
// whole execution, and transmits it at each position that the family gives its label.
//
// The schedule is a sequence of stages. A stage has one or more slots, which take turns round
// by round, and each slot runs its own procedures. The slots begin and end their executions
// together, and the rounds that those span are a frame. With two slots and z = 3:
//
//	round     1  2  3  4  5  6 | 7  8  9 10 11 12
//	slot      0  1  0  1  0  1 | 0  1  0  1  0  1
//	position  0  0  1  1  2  2 | 0  0  1  1  2  2
//	frame     0                | 1
//
// Most stages have one slot, and a frame is then just an execution. Each slot works on a
// table, which holds one state for every node. Table 0 is the main one. Rounds count from 1,
// and all else here from 0; the screen counts everything from 1.
//
// A delivery says which listeners receive a sender's message at a position. Only the first reception
// over each link is needed, unless the step asks for every one. An outcome is all the
// deliveries of an execution. It depends on who sends and not on what they say, so it is
// computed as the execution begins, and kept by the set of senders: the latest in a cache,
// and thousands more, packed, in an archive.
//
// # One execution
//
// The scenario pair has two nodes in range of each other, labelled 1 and 2. It runs
// Tree-Grower: 2 phases of 4 executions, with z = 2, so 16 rounds. Label 1 has position 0
// and label 2 has position 1. The command
//
//	sinrdbg trace pair --to 8
//
// prints the first phase. Its last execution is frame 3, which is rounds 7 and 8.
//
// In round 7 the slot is due, and Machine.begin has each node choose its action. Both send
// an offer, so the senders are {1, 2}. They were in frame 0 too, so the outcome is in the cache:
//
//	position 0: 1 transmits for the first time; 2 receives from 1 (SINR 4.39, β = 1.5)
//	position 1: 2 transmits for the first time; 1 receives from 2 (SINR 4.39)
//
// Machine.deliver makes the deliveries of position 0. Node 2's Hear runs on a draft, which is a copy of its
// state, and sets adopted. The draft differs from the state, so it takes its place in the table.
// The slot is next due in the round of the next delivery, here round 8. In a long execution
// most positions deliver nothing new, and the machine never visits their rounds.
//
// In round 8 node 1 receives the offer of node 2. That is the last position, so Machine.end
// runs the step's After rules, by which 2 becomes a child of 1, and has the claims judged.
// The slot is next due in round 9, where frame 4 begins.
//
// A step may instead have each sender transmit once, at a position of its own choice. Its
// message may then depend on what it has just received, so each such round is resolved as it comes.
//
// # Repeats
//
// Procedures run for as many phases as the worst case needs, and most networks settle long
// before. Suppose that a phase ends with every state as it began, and that it had no event,
// no what-if and no node that read the round. The next phase then has the same senders,
// messages and deliveries, and so has every later one. These phases are repeats. The slot
// skips to the procedure's last phase, or to a deadline that the checker has asked for.
//
// A round inside a skipped stretch is still exact. Every repeat begins in the same state, so
// the slot resumes at the phase before the one with that round, and plays on from there.
//
// # Cycles
//
// An endless procedure never repeats a phase, since its tokens keep moving. But once the goal is met, it may come
// back to an earlier state after some hundreds of phases. From then on the run is a cycle, and each time round is a lap.
// A snapshot in one lap then stands for all later laps: only its rounds and its counts of cases differ. So the history
// can make a snapshot near any round of the cycle, and nothing between is played unless somebody asks to see it.
// A walk into the past and a [Survey] play one lap, which stands for the others. So does a scan that finds nothing in it.
//
// # Idle nodes
//
// A phase that is no repeat may still leave most nodes alone. So a table keeps a memo for each step:
// every node's action and message, and whether the step's After rules were idle at it, which is to
// say that they changed nothing, emitted nothing and did not read the round. All that follows from the
// state alone, so it stands until the node changes, the procedure ends or a what-if is made. An execution
// then chooses actions and runs rules only at the nodes that have changed since the phase before. In the round
// that was asked for it runs them all, because the lines at which nodes arrive are shown.
//
// # Hints
//
// A built-in protocol states some facts about its own code ([protocol.Hints]), and each spares work. A message with one
// addressee is offered to no other listener. A node that has only stored a message keeps its memos, unless it sends or meets
// a rule's condition. And where the nodes only note what they hear, the slot gathers its deliveries: it makes them all
// in the execution's last round, listener by listener. If the machine stops before then, the slot catches up round by round.
// A message that nodes only store is offered to each of them just once, however many copies arrive.
//
// # Modes
//
// While tokens go round, no node that has one is idle, and no phase is a repeat. But each node does the same few things
// again and again. A protocol may name the variables that decide those things ([protocol.Control]), and a mode is one node
// with some values of them. The node's code runs the first time that it is in a mode, and the mode keeps the result:
// its action in each step, the mode to which the After rules take it, and what its message does to the addressee.
// From then on the engine only writes those values into the state. Messages are still composed, the physics still
// decides every reception, and every claim is still judged. If a message is lost, or anyone is watching, the code runs as usual.
//
// # Cores
//
// A large execution is shared among cores in two places: its senders, when the outcome is computed, and its listeners, when
// deliveries are gathered. Results are joined in the order that one core gives.
//
// # Precedents
//
// Often an execution has nearly the senders of a cached outcome, which is then its precedent. An outcome keeps, for each
// sender, a bound on β/SINR and the room that this leaves. Each node that has joined or left at the sender's position uses
// up some room, by its distance. While any is left, the sender still reaches all its neighbours, and nothing is summed.
// The same bounds tell a checker which few receptions could be the closest to failing.
//
// # Going back
//
// Nothing is undone. As a machine runs, it leaves snapshots: frozen copies of itself between
// two frames. [Run.At] resumes from the last one before the round, and plays forward. States
// are copy-on-write, so a snapshot costs little more than what changed since the one before.
// Snapshots are spaced by work done and not by rounds, and those of a replay crowd towards its target.
// When they outgrow the budget, they are thinned, least of all near the round that the user last asked for.
// If not even one fits, the latest is kept all the same, so that a step back does not replay the whole run.
//
// A segment ([Segment]) is the stretch from a snapshot to a later round. To look into
// the past, package past replays segments for an [Observer], from the latest backwards.
// To search forwards, a caller gives [Run.Scan] a probe ([Probe]), which says what it depends on, so
// that other rounds can be passed over. A probe that names the variables it reads ([Watch]) is shown only
// the rounds in which one of them changes, and is told at which nodes.
// [Run.Branch] adds a what-if, and shares the snapshots before it. At the furthest round that has been played
// it takes over the running machine too, so a chain of what-ifs replays nothing.
//
// # The send log
//
// A question about one node need not replay the others. So the first machine to play an execution also packs who
// sent what into the send log, at about five bytes a message. Physics gives the rest: what reached a node follows
// from the senders, and its changes follow from that. [Segment.Follow] plays one node alone in this way, with no
// checker, and takes from the log which phases are repeats. The log covers the run from round 1, as far as half the
// budget goes. Beyond it, the same questions take a replay.
//
// # Users' protocols
//
// A panic in a protocol's code is a fault ([Fault]): the run ends before that round. Since nothing is stored but
// snapshots, a protocol that does not run the same way twice would show a past that never was. So a user's
// protocol is played twice, and every replay is compared with a log of the first. A difference is a fault too.
//
// # Stopping
//
// A machine looks at its context every few hundred calls of the protocol's code, between groups of
// transmitters, and wherever a claim polls. From inside a pass or a claim it unwinds by a panic, which
// advance turns into the context's error. That machine is dropped; the snapshots are as they were.
// Building a network or drawing a picture has no such looks, so it is abandoned instead ([Interruptible]).
// The same context may carry a [progress.Meter], which is told of each frame.
//
// # Files
//
//	run.go         Run, and the ways to reach a round
//	branch.go      making the run of a what-if
//	machine.go     Machine, and how it is copied
//	advance.go     the main loop: frames, stages, what-ifs and waking
//	slot.go        a slot's members, procedures and next round
//	execution.go   one execution, from begin to end
//	repeat.go      skipping repeats, and catching up
//	cycle.go       finding a cycle, and making snapshots for its later laps
//	laps.go        what walks and searches know of those laps
//	nodes.go       the part of a machine that knows the protocol's state type
//	caller.go      running the protocol's code on a draft, and committing that
//	sending.go     choosing actions and messages
//	hearing.go     making deliveries, round by round
//	gathering.go   making them listener by listener
//	rules.go       running the Enter, After and Leave rules
//	memo.go        what the nodes did a phase ago, and which have changed since
//	offers.go      who has already been offered a stored message
//	modes.go       the modes that the nodes have been in
//	habits.go      each node's action in its mode, for every step
//	transitions.go playing an execution by modes
//	self.go        the sim.Node that they are given
//	table.go       copy-on-write states
//	delivery.go    from senders to an outcome
//	outcome.go     deliveries, outcomes and their cache
//	archive.go     older outcomes, packed
//	precedent.go   reusing an outcome with nearly the same senders
//	turns.go       sorting a block's transmissions by position
//	reception.go   who receives some senders' transmissions
//	cancel.go      stopping in the middle of a round
//	group.go       goroutines whose panics reach the caller
//	fault.go       turning a protocol's panic into the end of its run
//	replays.go     comparing the replays of a user's protocol
//	world.go       crashes, drops and moves
//	history.go     snapshots under a budget
//	work.go        estimating the time between them
//	sendlog*.go    who sent what: keeping it, packing it and reading it
//	follow.go      playing one node alone
//	observe.go     segments, observers, visits and changes
//	cases.go       finding a claim's cases, and their worksheets
//	scan.go        probes
//	watch.go       telling a probe what has changed
//	survey.go      accounting for every execution, skipped repeats included
//	traffic*.go    counting what each node sent, received and lost, on demand
//	diverge.go     the first difference between two runs
//	activity.go    the busy stretches, for the timeline
//	upcoming.go    the next transmission or execution, for narration
//	inspect.go     reading a machine
//	appearance.go  reading roles, statuses and tokens
//	channel.go     every transmission and reception of one round, for display
package engine
