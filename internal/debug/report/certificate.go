package report

import (
	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
)

var certificateReasons = map[debug.Certification]string{
	debug.Certified:   "this c reaches every neighbour, whoever sends",
	debug.Uncertified: "some senders would drown a link, which --ssf-c safe rules out",
	debug.AfterWhatIf: "no certificate covers a what-if",
}

// Certified says whether a statement that has not failed is also proved. It is empty for any other row.
func Certified(row debug.ProofRow) string {
	switch {
	case row.Certification == debug.Untested || row.Fails():
		return ""
	case row.Certification == debug.Certified:
		return "certified"
	}
	return "not certified"
}

// Certification is a line on whether a certifiable statement is proved, or has merely held.
func Certification(row debug.ProofRow, info protocol.Info) string {
	stands := " is not certified: "
	held := row.Claim != nil && row.Claim.Verdict == claims.Holds && row.Claim.Count.Checked() > 0
	switch {
	case row.Fails():
		stands = " is violated, and not certified: "
	case row.Certification == debug.Certified:
		stands = " is certified: "
	case held && info.Base != "":
		stands = " held in the paper's procedures, is not judged in yours, and is not certified: "
	case held:
		stands = " held in this run, but is not certified: "
	}
	return row.Name + stands + certificateReasons[row.Certification]
}
