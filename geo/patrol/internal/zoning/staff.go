package zoning

import (
	"slices"

	"beatplan/solver/reach"
)

const (
	// coverFactor is about how much driving a second of required street takes.
	coverFactor = 1.6
	// shortfallPrice makes covering every zone come before following crime.
	shortfallPrice = 20
)

// staffing is an assignment of cars to zones, with what it takes to price a change quickly.
type staffing struct {
	zones []*zone
	// work is the time that each zone deserves: its streets, and a share of the spare time by crime.
	work []float64
	// useful is, by car and zone, the car's time less its drive there and back.
	useful   [][]float64
	zoneOf   []int
	supplied []float64
	staffed  []int
}

// staff returns each car's zone. Every zone gets a car, and then time in proportion to its work.
func staff(zones []*zone, cars []Car) []int {
	s := newStaffing(zones, cars)
	var free []int
	for i, car := range cars {
		if car.Beat == None {
			free = append(free, i)
			continue
		}
		s.place(i, slices.IndexFunc(zones, func(z *zone) bool { return slices.Contains(z.beats, car.Beat) }))
	}
	for _, car := range free {
		z := slices.Index(s.staffed, 0)
		if z < 0 {
			z = 0
		}
		s.place(car, z)
	}
	for improved := true; improved; {
		improved = false
		for _, car := range free {
			improved = s.moveBest(car) || improved
			for _, other := range free {
				improved = s.trySwap(car, other) || improved
			}
		}
	}
	return s.zoneOf
}

func newStaffing(zones []*zone, cars []Car) *staffing {
	s := &staffing{
		zones: zones, work: make([]float64, len(zones)), useful: make([][]float64, len(cars)),
		zoneOf: make([]int, len(cars)), supplied: make([]float64, len(zones)), staffed: make([]int, len(zones)),
	}
	var spare, benefit float64
	for i, car := range cars {
		spare += float64(car.Time)
		for _, z := range zones {
			s.useful[i] = append(s.useful[i], usefulTime(car, z))
		}
	}
	for _, z := range zones {
		spare -= coverFactor * z.required
		benefit += z.benefit
	}
	for i, z := range zones {
		s.work[i] = coverFactor * z.required
		if benefit > 0 {
			s.work[i] += max(spare, 0) * z.benefit / benefit
		}
	}
	return s
}

// usefulTime is never quite nothing, so that of two cars that are too far the nearer is preferred.
func usefulTime(car Car, z *zone) float64 {
	var total, reached float64
	for _, edge := range z.edges {
		if trip := car.Trips[edge]; trip != reach.Never {
			total, reached = total+float64(trip), reached+1
		}
	}
	if reached == 0 {
		return 1e-3
	}
	time, commute := float64(car.Time), total/reached
	return max(time-commute, time*time/(20*(time+commute))) * reached / float64(len(z.edges))
}

// cost is least, over all zones, where each one's time is in proportion to its work.
func (s *staffing) cost(z int, supplied float64) float64 {
	short := max(coverFactor*s.zones[z].required-supplied, 0)
	return (s.work[z]*s.work[z] + shortfallPrice*short*short) / max(supplied, 1e-3)
}

func (s *staffing) change(z int, by float64) float64 {
	return s.cost(z, s.supplied[z]+by) - s.cost(z, s.supplied[z])
}

// gains reports whether a change in the cost of two zones is a gain beyond rounding error.
func (s *staffing) gains(change float64, a, b int) bool {
	return change < -1e-6*(s.cost(a, s.supplied[a])+s.cost(b, s.supplied[b]))
}

func (s *staffing) place(car, z int) {
	s.zoneOf[car] = z
	s.supplied[z] += s.useful[car][z]
	s.staffed[z]++
}

func (s *staffing) move(car, to int) {
	from := s.zoneOf[car]
	s.supplied[from] -= s.useful[car][from]
	s.staffed[from]--
	s.place(car, to)
}

func (s *staffing) moveBest(car int) bool {
	from := s.zoneOf[car]
	if s.staffed[from] == 1 {
		return false
	}
	loss := s.change(from, -s.useful[car][from])
	best, bestChange := from, 0.0
	for to := range s.zones {
		if change := loss + s.change(to, s.useful[car][to]); to != from && change < bestChange && s.gains(change, from, to) {
			best, bestChange = to, change
		}
	}
	if best != from {
		s.move(car, best)
	}
	return best != from
}

func (s *staffing) trySwap(car, other int) bool {
	a, b := s.zoneOf[car], s.zoneOf[other]
	if a == b || !s.gains(s.change(a, s.useful[other][a]-s.useful[car][a])+s.change(b, s.useful[car][b]-s.useful[other][b]), a, b) {
		return false
	}
	s.move(car, b)
	s.move(other, a)
	return true
}
