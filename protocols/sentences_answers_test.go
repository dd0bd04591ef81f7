package protocols_test

import (
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// repeats reports whether the round has the transmissions of the round one phase before.
func (s said) repeats() bool {
	earlier := s.in(s.round - s.place().Part.Steps*s.place().Stage.FrameRounds())
	return s.place().Phase > 0 && s.count(func(u sim.Label) bool { return s.now().sent[u] != earlier.now().sent[u] }) == 0
}

// drowned reports whether a node is in range of a sender, and yet hears nothing from it while others send.
func (s said) drowned(u, sender sim.Label) bool {
	return s.inRange(u, sender) && !s.hears(u, sender) && !s.sends(u) && len(s.now().sent) > 1
}

// nextIs reports whether nothing is sent before the round so many ahead, which passes a test if it was recorded.
func (s said) nextIs(ahead int64, test func(said) bool) bool {
	return !s.anySent(s.round+1, s.round+ahead-1) && (s.round+ahead > s.Round || test(s.in(s.round+ahead)))
}

func (s said) beginsStep() bool { return s.place().Round(0) == s.round }

// allows reports whether a purpose is the step's, promises nothing, and leaves room for all who do send.
func (s said) allows(purpose string) bool {
	senders := func(test func(*node.State) bool) bool {
		s.table = s.place().Table()
		return !s.during(0, func(x said) bool {
			return x.count(func(u sim.Label) bool { return x.sends(u) && !test(x.before(u)) }) > 0
		})
	}
	switch who, _, permits := strings.Cut(purpose, " may "); {
	case purpose != s.run.Purpose(s.place()):
		return false
	case strings.HasPrefix(purpose, "each star follows"):
		return slices.Contains(s.run.AsPrinted, "stage-drift")
	case !permits:
		return senders(func(*node.State) bool { return false }) && !strings.Contains(purpose, "send")
	case who == "active nodes" || who == "leaders" || who == "a leader" || strings.Contains(who, "leaders with"):
		return senders(func(x *node.State) bool { return x.Type == node.Leader || x.Passing.Len() > 0 || x.Leader == 0 })
	case strings.HasPrefix(who, "any "):
		return senders(func(x *node.State) bool { return x.Candidate })
	}
	return senders(func(x *node.State) bool { return x.Tokens.Len()+x.Passing.Len() > 0 })
}

// roundFacts are the meanings of the narration's own sentences. The subject is the sender that it began with.
var roundFacts = []fact{
	means(`# tells @ "*".`, func(s said) bool {
		return s.quotes(3, s.label(1)) && s.exactly(2, func(u sim.Label) bool { return s.hears(u, s.label(1)) })
	}),
	means(`# sends "*", but nobody hears it.`, func(s said) bool {
		return s.quotes(2, s.label(1)) && s.count(func(u sim.Label) bool { return s.hears(u, s.label(1)) }) == 0
	}),
	means("# loses it to interference (loudest: #).", func(s said) bool { return s.drowned(s.label(1), s.subject) && s.sends(s.label(2)) }),
	means("@ lose it to interference.", func(s said) bool { return s.all(1, func(u sim.Label) bool { return s.drowned(u, s.subject) }) }),
	means("A what-if keeps it from @.", func(s said) bool {
		dropped := s.whatIf(whatif.Drop, s.subject, func(round int64) bool { return round < s.round })
		return s.all(1, func(u sim.Label) bool {
			return s.inRange(u, s.subject) && !s.hears(u, s.subject) && (dropped || s.crashed(u))
		})
	}),
	means("@ send{|s} too.", func(s said) bool { return s.exactly(1, func(u sim.Label) bool { return u != s.subject && s.sends(u) }) }),
	means("Asleep, {it ignores|they ignore} it.", func(s said) bool {
		return s.count(func(u sim.Label) bool { return s.hears(u, s.subject) && s.awake(u) }) == 0
	}),
	means("This phase only repeats the last.", said.repeats),
	means("It is a further copy, in case the first was lost.", func(s said) bool {
		return s.during(0, func(x said) bool { return x.round < s.round && x.sends(s.subject) })
	}),
	means("Hearing it changes nothing.", func(s said) bool {
		return s.round == s.place().LastRound() || s.count(func(u sim.Label) bool { return s.hears(u, s.subject) && s.acted(u) }) == 0
	}),
	means("Likewise @, with their own values.", func(s said) bool { return s.all(1, s.acted) }),
	means("Epoch # of slot # begins, with node{|s} @ taking part.", func(s said) bool {
		return s.place().Epoch == s.number(1) && int64(s.place().Slot+1) == s.number(2) &&
			s.exactly(3, func(u sim.Label) bool { return s.before(u).Status == node.Waiting && s.after(u).Status == node.Growing })
	}),
	means("Epoch # of slot # begins, but all its nodes have crashed.", func(s said) bool { return s.event(record.EpochStarted, 0) && s.count(s.acted) == 0 }),
	means("The claim * is violated: *.", func(s said) bool {
		return slices.ContainsFunc(s.now().events, func(e record.Event) bool {
			return e.Kind == record.ClaimViolated && s.run.Claims[e.Subject].ID == s.parts[1] && s.Ledger.Standings[e.Subject].Text == s.parts[2]
		})
	}),
	means("That meets the goal: *.", func(s said) bool { return s.Goal == s.round }),
	means("The run is over. It met its goal in round #: *.", func(s said) bool { return s.round == s.Schedule.Rounds && s.Goal == s.number(1) }),
	means("The run is over. It never met its goal, that *.", func(s said) bool { return s.round == s.Schedule.Rounds && s.Goal < 0 }),
	means("In this execution *.", func(s said) bool { return s.allows(s.parts[1]) }),

	means("Nothing has been sent yet.", func(s said) bool { return !s.anySent(0, s.round) }),
	means("Silence: nobody is taking part in slot #.", func(s said) bool {
		return s.silent() && s.count(func(u sim.Label) bool { return !s.crashed(u) && s.after(u).Status%node.Done != 0 }) == 0
	}),
	means("Silence: slot # keeps this round for *, and is now in *.", func(s said) bool {
		return s.silent() && s.place().Part.Name == s.parts[3] && s.parts[2] != s.parts[3]
	}),
	means("Silence, in a repeated phase in which *.", func(s said) bool { return s.repeats() && s.allows(s.parts[1]) }),
	means("Silence, in a phase of * that only repeats the last.", func(s said) bool { return s.silent() && s.repeats() }),
	means("Silence: nobody sends in this execution.", func(s said) bool { return !s.during(0, func(x said) bool { return !x.silent() }) }),
	means("Silence: nobody chooses to send at this position.", said.silent),
	means("Silence: it is the turn of @, which a what-if has crashed.", func(s said) bool {
		return s.silent() && s.all(1, func(u sim.Label) bool { return s.crashed(u) && s.run.Family.Selects(int64(u), s.position()-1) })
	}),
	means("Silence: this position in the family is no sender's turn.", func(s said) bool {
		return s.count(func(u sim.Label) bool {
			return s.run.Family.Selects(int64(u), s.position()-1) && s.during(0, func(x said) bool { return x.sends(u) })
		}) == 0
	}),
	means("Nothing more is sent in *, which ends in round #.", func(s said) bool { return !s.anySent(s.round+1, s.number(2)) }),
	means("Next comes the what-if wake #, in # round{|s}.", func(s said) bool {
		return s.nextIs(s.number(2), func(x said) bool { return x.awake(s.label(1)) })
	}),
	means("Next, # speaks in # round{|s}{|, in slot #}.", func(s said) bool { return s.nextIs(s.number(2), func(x said) bool { return x.sends(s.label(1)) }) }),
	means("Next, # may speak in # round{|s}{|, in slot #}.", func(s said) bool {
		return s.nextIs(s.number(2), func(x said) bool { return !x.crashed(s.label(1)) })
	}),
	means("Next, an epoch begins in # round{|s}, in slot #.", func(s said) bool {
		return s.nextIs(s.number(1), func(x said) bool { return x.event(record.EpochStarted, 0) })
	}),
	means("Next step, in # round{|s}{|, in slot #}: *.", func(s said) bool {
		return s.nextIs(s.number(1), func(x said) bool { return x.beginsStep() && x.allows(s.parts[3]) })
	}),
	means("* ends.", func(s said) bool {
		return s.place().Part.Name == s.parts[1] && s.place().EndsPart() && s.place().LastRound() == s.round
	}),
	means("* is over.", func(s said) bool { return s.place().Stage.End == s.round }),
}

func (s said) hasStood() bool {
	return s.ever(0, s.round, func(x said) bool { return x.stands(s.subject) })
}

func (s said) is(role node.Type) bool { return s.after(s.subject).Type == role }

// leaderFacts are the meanings of the answers to why not leader.
var leaderFacts = []fact{
	means("In Tree-Grower it became a child of #, whose label is lower, and so it was no root.", func(s said) bool {
		return s.event(node.BecameChild, s.subject) && s.after(s.subject).Leader == s.label(1) && s.label(1) < s.subject
	}),
	means("It held a token while neutral, and so became a potential leader.", func(s said) bool { return s.stands(s.subject) }),
	means("Tree-Cutter ended before that election could be held.", func(s said) bool { return s.place().EndsPart() }),
	means("The reports that it heard gave it no position R, and so it claimed nothing.", func(s said) bool {
		return s.before(s.subject).Candidate && s.before(s.subject).R < 0
	}),
	means("Its R was position #, and it heard # claim at position #, which is earlier. So it follows #.", func(s said) bool {
		return s.before(s.subject).R+1 == s.number(1) && s.gets(s.subject, s.label(2), node.Claim) &&
			s.position() == s.number(3) && s.number(3) < s.number(1) && s.follows(s.subject, s.label(4))
	}),
	means("It had no position R, and heard # speak as a leader. So it follows #.", func(s said) bool {
		return s.before(s.subject).R < 0 && s.hears(s.subject, s.label(1)) && s.follows(s.subject, s.label(2))
	}),
	means("It never held a token while neutral, and so never stood: it heard the leader #, and followed.", func(s said) bool {
		return s.follows(s.subject, s.label(1)) && !s.ever(0, s.round-1, func(x said) bool { return x.is(node.Neutral) && x.after(s.subject).Tokens.Len() > 0 })
	}),
	means("# is a leader: it won an election.", func(s said) bool { return s.event(node.LeaderElected, s.subject) && s.hasStood() }),
	means("# is a leader: it never became a child, and so was anointed as Tree-Grower ended.", func(s said) bool {
		return s.is(node.Leader) && s.after(s.subject).OldParent == s.subject
	}),
	means("# is still active, as its own leader. It will be anointed only if it never becomes a child.", func(s said) bool {
		return s.is(node.Leader) && s.after(s.subject).OldParent == 0
	}),
	means("Its election is under way, and its position R = # has not come.", func(s said) bool {
		return s.is(node.Neutral) && s.after(s.subject).R+1 == s.number(1)
	}),
	means("Its election is under way, and it has no position R so far.", func(s said) bool { return s.after(s.subject).Candidate && s.after(s.subject).R < 0 }),
	means("This protocol ends with Tree-Grower, which anoints only roots.", func(s said) bool { return s.run.Info.Name == "tree-grower" }),
	means("It is still neutral, and can stand again only if it ends a phase of Tree-Cutter with a token.", func(s said) bool {
		return s.is(node.Neutral) && s.hasStood()
	}),
	means("It has ended no phase of Tree-Cutter neutral and with a token, and only then may it stand.", func(s said) bool { return !s.hasStood() }),
	means("# has not taken part in anything yet.", func(s said) bool {
		return s.timesSent(s.subject) == 0 && s.after(s.subject).Leader == 0
	}),
	means("# is still as it began in round 0.", func(s said) bool { return !s.ever(1, s.round, func(x said) bool { return x.acted(s.subject) }) }),
	means("This is how it stood then:", func(s said) bool { return s.crashed(s.subject) }),
}

func (s said) timesSent(u sim.Label) (times int64) {
	for round := range s.round + 1 {
		if s.in(round).sends(u) {
			times++
		}
	}
	return times
}

func (s said) heardSince(first int64, u, from sim.Label) bool {
	return s.ever(first, s.round, func(x said) bool { return x.hears(u, from) })
}

func (s said) value(name string, u sim.Label) string {
	value := s.Plan.Variables[s.run.Field(name).Index()].Read(s.after(u))
	return value.String()
}

// answerFacts are the meanings of the other answers about the past, each taken whole or by its first sentences.
var answerFacts = []fact{
	means("A what-if crashed # after round #, so it does nothing more.*", func(s said) bool {
		return s.whatIf(whatif.Crash, s.label(1), func(round int64) bool { return round == s.number(2) })
	}),
	means(`# has heard #, last in round #: "*".*`, func(s said) bool {
		then := s.in(s.number(3))
		return then.hears(s.label(1), s.label(2)) && then.quotes(4, s.label(2)) && !s.heardSince(then.round+1, s.label(1), s.label(2)) &&
			strings.Contains(s.parts[5], "It was asleep") == !then.awake(s.label(1))
	}),
	means("# cannot hear #: they are *", func(s said) bool {
		return !s.inRange(s.label(1), s.label(2)) && !s.heardSince(0, s.label(1), s.label(2))
	}),
	means("# is in range of #, but has sent nothing so far*", func(s said) bool { return s.inRange(s.label(1), s.label(2)) && s.timesSent(s.label(1)) == 0 }),
	means("# has sent # time{|s}, and # has heard none. Round #{:| is} *", func(s said) bool {
		return s.timesSent(s.label(1)) == s.number(2) && !s.heardSince(0, s.label(3), s.label(1)) && s.in(s.number(4)).sends(s.label(1))
	}),
	means("# is asleep, and so are all its neighbours. The nearest node that is awake is #, *", func(s said) bool {
		return !s.awake(s.label(1)) && s.awake(s.label(2)) && s.count(func(u sim.Label) bool { return s.inRange(u, s.label(1)) && s.awake(u) }) == 0
	}),
	means("# is {still asleep in round #;|asleep, and} *", func(s said) bool { return !s.awake(s.label(1)) }),
	means("# has been awake since round 0", func(s said) bool { return s.in(0).awake(s.label(1)) }),
	means(`# woke in round # * on hearing "*" from #`, func(s said) bool {
		then := s.in(s.number(2))
		return then.event(record.Woke, s.label(1)) && then.hears(s.label(1), s.label(5)) && then.quotes(4, s.label(5))
	}),
	means("# was woken by a what-if in round # *", func(s said) bool { return s.in(s.number(2)).event(record.Woke, s.label(1)) }),
	means("* of # is *, and has not changed{| in slot #} since round 0", func(s said) bool {
		return !s.ever(0, s.round, func(x said) bool { return x.value(s.parts[1], s.label(2)) != s.parts[3] })
	}),
	means("* of # changed from * to * in round # *", func(s said) bool {
		name, u, then := s.parts[1], s.label(2), s.at(s.number(5))
		then.parts = s.parts
		if then.round == then.place().Stage.End {
			then.table = s.table
		}
		if heard := heardIn.FindStringSubmatch(s.parts[6]); heard != nil {
			round := then.round
			if heard[3] != "" {
				round = toNumber(heard[3])
			}
			if then.parts = heard; !then.in(round).hears(u, then.label(2)) || !then.in(round).quotes(1, then.label(2)) {
				return false
			}
		}
		return then.value(name, u) == s.parts[4] && s.value(name, u) == s.parts[4] && (then.round == 0 || then.in(then.round-1).value(name, u) == s.parts[3])
	}),
}
