package engine

import "sinrdbg/internal/sim/sinr"

// Relocated returns a fresh run of the same labels at other points, without what-ifs. It shares this run's plan,
// which costs more to build than a small network does to run, so the two must not be used at the same time.
func (r *Run) Relocated(points []sinr.Point) (_ *Run, err error) {
	defer CatchAtStart(&err)
	net, err := sinr.NewNetwork(r.Net.Model, r.Net.Labels, points)
	if err != nil {
		return nil, err
	}
	run := &Run{
		Config:      r.Config,
		Info:        r.Info,
		Description: r.Description,
		Schedule:    r.Schedule,
		Listings:    r.Listings,
		Narrates:    r.Narrates,
		newNodes:    r.newNodes,
	}
	run.Net = net
	run.begin()
	return run, nil
}
