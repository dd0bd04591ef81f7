package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/certificate"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// certify says whether a scenario's family is certified, and shows the link that decides it.
func (a *App) certify(ctx context.Context, open opener, args []string) (about familyReport, err error) {
	d, err := open(ctx, args, false)
	if err != nil {
		return about, err
	}
	run := d.Run()
	if run.Family.IsNone() {
		return about, fmt.Errorf("protocol %s uses no family, so there is no c to certify", run.Info.Name)
	}
	if len(run.Interventions) > 0 {
		a.notify("no certificate covers a what-if: this is about the network before any")
	}
	ctx, stop := a.showMeter(ctx, "looking for the weakest link")
	defer stop()
	link, err := certificate.Weakest(ctx, run.Net, run.Family)
	about.family = run.Family
	switch {
	case err != nil:
	case link == nil:
		about.text = fmt.Sprintf("c = %d is certified, since the network has no links", run.Family.C)
	case link.SINR >= run.Net.Model.Beta:
		about.text = describeSpare(run.Net, run.Family, *link)
	default:
		about.text, about.losesLink = describeDrowning(run.Net, run.Family, link.Link), true
	}
	return about, err
}

func describeSpare(net *sinr.Network, family ssf.Family, link certificate.Link) string {
	return fmt.Sprintf("c = %d is certified: one execution carries every message to every neighbour, whoever sends\n"+
		"least to spare: %s\n"+
		"at its best position, %d, it has SINR %s against beta = %v if everyone sends",
		family.C, describeLink(net, link.Link), link.Position+1, ratioBeside(link.SINR, net.Model.Beta), net.Model.Beta)
}

func describeDrowning(net *sinr.Network, family ssf.Family, link sinr.Link) string {
	var senders []int32
	t := table.New("position", "SINR", "drowned by")
	for _, jam := range certificate.Jams(net, family, link) {
		senders = append(senders, jam.By...)
		ratio, by := ratioBeside(jam.SINR, net.Model.Beta), words.Labels(net.LabelsOf(jam.By))
		if slices.Contains(jam.By, link.To) {
			ratio, by = "-", by+", which cannot listen while it sends"
		}
		t.Add(table.Texts(fmt.Sprint(jam.Position+1), ratio, by)...)
	}
	slices.Sort(senders)
	cause := "it is never heard, even if nobody else sends"
	if senders != nil {
		cause = "it is never heard if these send too: " + strings.Trim(fmt.Sprint(net.LabelsOf(slices.Compact(senders))), "[]")
	}
	return fmt.Sprintf("c = %d is not certified; --ssf-c safe takes the least that is\n"+
		"fails: %s\n%s\n\nIt needs SINR %v at one of its positions:\n%s",
		family.C, describeLink(net, link), cause, net.Model.Beta, t)
}

func describeLink(net *sinr.Network, link sinr.Link) string {
	return fmt.Sprintf("the link from %d to %d, of length %s r",
		net.Labels[link.From], net.Labels[link.To], words.Float(net.Distance(link.From, link.To)/net.Model.Range))
}

// ratioBeside has enough digits to show on which side of β a ratio lies.
func ratioBeside(ratio, beta float64) string {
	text := words.Float(ratio)
	if shown, _ := strconv.ParseFloat(text, 64); cmp.Compare(shown, beta) != cmp.Compare(ratio, beta) {
		return fmt.Sprint(ratio)
	}
	return text
}
