package protocols

import "sinrdbg/internal/sim/protocol"

// terms are the paper's own words, in the order in which a reader meets them.
var terms = []protocol.Term{
	{Name: "Wakeup",
		Means: "Algorithm 1. It wakes a network in which only some nodes start awake, in O(n lg N lg n) rounds. Nodes cannot know how many " +
			"others are awake, so each slot runs Tree-Grower, Tree-Cutter and Token-Passing-Transfer with a different guess."},
	{Name: "Tree-Grower", Also: []string{"grower"},
		Means: "Algorithm 2. In each phase some active nodes that hear each other become parent and child, and the children fall silent. It " +
			"ends with a forest whose roots are out of each other's range."},
	{Name: "Tree-Cutter", Also: []string{"cutter"},
		Means: "Algorithm 4. A tree may be deep, so its token could wander far and meet many others. Tree-Cutter cuts the trees into stars, " +
			"by electing new leaders where no leader is in range."},
	{Name: "Potential-Leader-Election", Also: []string{"election", "contested"},
		Means: "Algorithm 3. Neutral nodes that hold a token stand, tell each other at which positions they were heard, and claim in turn. " +
			"One that hears a claim before its own follows the claimer. An election is contested if it has rivals in range."},
	{Name: "Token-Passing-Transfer", Also: []string{"transfer"},
		Means: "Algorithm 5. Each star's token visits the star's nodes in turn, and only its holder sends. So few send at once that every " +
			"node's message reaches all its neighbours."},
	{Name: "Backbone-Creation",
		Means: "Algorithm 10. It makes stars, lets each leader learn of the leaders of adjacent stars, and has it choose connectors to them."},
	{Name: "Multi-Broadcast", Also: []string{"broadcast", "source"},
		Means: "Algorithm 13. Each of k sources has a message that everyone must get. Followers hand theirs to their leader, the backbone " +
			"passes them on, and each leader repeats them to its star."},
	{Name: "active", Also: []string{"silenced"},
		Means: "In Tree-Grower, a node that has not yet become a child, and so still sends."},
	{Name: "leader", Also: []string{"root", "anointed"},
		Means: "The root of a tree, and later the centre of a star. A node that is still active when Tree-Grower ends is anointed; others win" +
			" an election in Tree-Cutter."},
	{Name: "follower",
		Means: "A node that has taken a leader in its own range."},
	{Name: "neutral",
		Means: "In Tree-Cutter, a node that is not yet a leader or a follower."},
	{Name: "potential leader", Also: []string{"candidate", "rival"},
		Means: "A neutral node that holds a token, and so stands for election. Its rivals are the others in its range."},
	{Name: "R", Also: []string{"rounds_heard"},
		Means: "The position at which a potential leader claims: the first of its own at which every rival that it heard, heard it."},
	{Name: "star",
		Means: "A leader with its followers, all in the leader's range."},
	{Name: "T",
		Means: "A node's list of its children. Once the stars are made, a leader's T lists its followers."},
	{Name: "token",
		Means: "The right to send. Each leader owns one, which goes round its tree or star. Tokens stay near their leaders, and leaders are " +
			"far apart, so few nodes in a box send at once."},
	{Name: "Inv₁", Also: []string{"inv1"},
		Means: "No box holds two leaders. That bounds the leaders near any box, and so gives Inv₂."},
	{Name: "Inv₂", Also: []string{"inv2"},
		Means: "A box holds at most a constant number of tokens: 45 in Tree-Cutter, and 21 afterwards. With so few senders in a box, one " +
			"execution delivers every message."},
	{Name: "dilution",
		Means: "Theorem 1's condition and effect: if only a constant number of nodes in each box send, one execution of a strong enough " +
			"family lets each reach all its neighbours."},
	{Name: "frontier", Also: []string{"inner"},
		Means: "An awake node with a neighbour that is asleep. One whose neighbours are all awake is inner."},
	{Name: "good epoch", Also: []string{"bad epoch", "ungraded"},
		Means: "In the proof of Theorem 2, an epoch whose set just fits its slot is good if frontier nodes outnumber inner ones, and else " +
			"bad. We call any other epoch ungraded."},
	{Name: "backbone",
		Means: "The leaders and connectors. It is connected, every other node has a leader in range, and each member has only a constant " +
			"number of others in range."},
	{Name: "connector",
		Means: "A follower that a leader has chosen to link it to another leader, which is at most three hops away."},
	{Name: "H", Also: []string{"view"},
		Means: "A backbone node's list of the other members in its range."},
	{Name: "Δ", Also: []string{"delta", "degree"},
		Means: "The largest number of neighbours that any node has."},
	{Name: "as printed", Also: []string{"repaired", "printed"},
		Means: "A line that fails as the paper prints it runs in a repaired form, unless --as-printed or flip asks for the printed one."},
}
