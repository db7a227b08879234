package circuit

import (
	"slices"
)

// retime tries changes to the timetable for a share of so many moves, and returns that share.
func (w *worker) retime(moves int) (spent int) {
	// Each change is judged on the whole route, which takes as long as a move for every so many edges.
	const edgesPerMove = 60
	c, r := w.car, w.car.route
	if len(r.timetable) < 3 {
		return 0
	}
	cost, kept := w.totalCost(), slices.Clone(r.timetable)
	for ; float64(spent) < retimeShare*float64(moves); spent += 1 + len(w.touched)/edgesPerMove {
		w.car.changeTimetable()
		w.reschedule()
		if after := w.totalCost(); after-cost <= retimeHeat*c.allowance(1) {
			cost, kept = after, append(kept[:0], r.timetable...)
		} else {
			r.timetable = append(r.timetable[:0], kept...)
		}
	}
	w.reschedule()
	return spent
}

// changeTimetable leaves the first and last slots alone, which start and end at the stations.
func (c *car) changeTimetable() {
	rng, r := c.rng, c.route
	if len(r.timetable) < 3 {
		return
	}
	slot := func() int { return 1 + rng.IntN(len(r.timetable)-2) }
	i, j := slot(), slot()
	if rng.IntN(2) == 0 {
		j = min(max(i+rng.IntN(5)-2, 1), len(r.timetable)-2)
	}
	id := r.timetable[i]
	switch draw := rng.IntN(10); {
	case draw < 4:
		r.timetable[i], r.timetable[j] = r.timetable[j], id
	case draw < 7:
		r.timetable = slices.Insert(slices.Delete(r.timetable, i, i+1), j, id)
	case draw == 7:
		r.timetable[j] = id
	case draw == 8 && len(r.timetable) < mostSlots:
		r.timetable = slices.Insert(r.timetable, j, id)
	default:
		r.timetable = slices.Delete(r.timetable, i, i+1)
	}
}
