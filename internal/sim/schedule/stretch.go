package schedule

// Stretch is a number of consecutive frames of a stage.
type Stretch struct {
	Stage         *StageClock
	First, Frames int64
}

// SharedStretches pairs the stretches in which two schedules run the same executions, for as long as they go on alike.
// A pair is a procedure, or a whole stage where slots take turns. Its two sides may differ in length.
func SharedStretches(a, b *Schedule) (pairs [][2]Stretch) {
	left, right := a.stretches(), b.stretches()
	for i := range min(len(left), len(right)) {
		p, q := left[i].Stage.Place(0, left[i].First), right[i].Stage.Place(0, right[i].First)
		if p.Part.ID != q.Part.ID || p.Part.Steps != q.Part.Steps || p.Stage.InEpochs != q.Stage.InEpochs {
			break
		}
		pairs = append(pairs, [2]Stretch{left[i], right[i]})
	}
	return pairs
}

func (s *Schedule) stretches() (all []Stretch) {
	for _, stage := range s.Stages {
		if stage.InEpochs || len(stage.Slots) > 1 {
			all = append(all, Stretch{Stage: stage, Frames: stage.Executions})
			continue
		}
		for _, part := range stage.Slots[0].Parts {
			all = append(all, Stretch{Stage: stage, First: part.First, Frames: part.Phases * part.Steps})
		}
	}
	return all
}
