package sinr

// Link is a directed pair of nodes.
type Link struct{ From, To int32 }

// CompareLinks orders links by sender, then listener.
func CompareLinks(a, b Link) int {
	if a.From != b.From {
		return int(a.From - b.From)
	}
	return int(a.To - b.To)
}
