package gazetteer

import (
	"cmp"
	"slices"

	"beatplan/geo/directions"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Answer says whether a match is covered, and by whom.
type Answer struct {
	// Summary is a sentence or two.
	Summary string
	// Gaps are its blocks that are not driven, the gravest first.
	Gaps []Gap
	// Visits come in order of time.
	Visits []Visit
}

// Visit is one car's drive along a street, or through a crossing.
type Visit struct {
	// Route is an index into the plan's Routes.
	Route        int
	Begins, Ends solver.Seconds
	// Stretch is what it drives. At a crossing that is empty.
	Stretch
}

// When words the time of the visit, such as "22:04 to 22:09".
func (v Visit) When(plan *patrol.Plan) string {
	from, to := directions.Clock(plan, v.Begins), directions.Clock(plan, v.Ends)
	if from == to {
		return from
	}
	return from + " to " + to
}

// Answer says how a plan covers a match. The plan is of the index's streets, or nil.
func (x *Index) Answer(m Match, plan *patrol.Plan) Answer {
	if m.Kind == Coordinates {
		return Answer{Summary: "To learn which cars pass, find a street or a crossing near this place."}
	}
	sorted := byStatus(m.Blocks, x.statuses(plan))
	slices.SortStableFunc(sorted[Missed], func(a, b Block) int { return cmp.Compare(plan.City.Crime[b].Weight, plan.City.Crime[a].Weight) })
	a := Answer{Gaps: x.gaps(sorted, []Status{Missed, Unreachable, CutOff, Closed, Seen, NotToday, NotRequired, NotForCars})}
	if m.Kind != Crossing {
		a.Summary = summarise(sorted, len(m.Blocks))
	}
	if plan == nil {
		a.Summary = cmp.Or(a.Summary, "There is no plan yet.")
		return a
	}
	for r, route := range plan.Routes {
		if m.Kind == Crossing {
			a.Visits = append(a.Visits, x.visitsThrough(m, r, route)...)
		} else {
			a.Visits = append(a.Visits, x.visitsAlong(m, r, route)...)
		}
	}
	slices.SortStableFunc(a.Visits, func(v, w Visit) int { return cmp.Compare(v.Begins, w.Begins) })
	if a.Summary != "" {
		a.Summary += " "
	}
	a.Summary += whoPasses(plan, a.Visits)
	return a
}

func summarise(sorted map[Status][]Block, blocks int) string {
	var clauses []string
	for _, status := range []Status{Driven, Unplanned, Missed, Unreachable, CutOff, Closed, Seen, NotToday, NotRequired, NotForCars} {
		switch n := len(sorted[status]); {
		case n == 0:
		case blocks == 1:
			return "This block is " + status.String() + "."
		case n == blocks && n == 2:
			return "Both blocks are " + status.String() + "."
		case n == blocks:
			return "All " + unit.Count(n, "block") + " are " + status.String() + "."
		case n == 1:
			clauses = append(clauses, "1 is "+status.String())
		default:
			clauses = append(clauses, unit.Number(n)+" are "+status.String())
		}
	}
	return "Of " + unit.Count(blocks, "block") + ", " + prose.List(clauses, "and") + "."
}

func whoPasses(plan *patrol.Plan, visits []Visit) string {
	const named = 4
	var cars []string
	for r, route := range plan.Routes {
		if slices.ContainsFunc(visits, func(v Visit) bool { return v.Route == r }) {
			cars = append(cars, route.Car)
		}
	}
	times := "once"
	if len(visits) > 1 {
		times = unit.Number(len(visits)) + " times"
	}
	switch {
	case len(cars) == 0:
		return "No car passes."
	case len(cars) == 1:
		return cars[0] + " passes " + times + "."
	case len(cars) > named:
		cars = []string{unit.Count(len(cars), "car")}
	}
	return prose.List(cars, "and") + " pass, " + times + " in all."
}

// visitsAlong makes one visit of each run of passes that stays on the match's blocks.
func (x *Index) visitsAlong(m Match, r int, route patrol.Route) (visits []Visit) {
	wanted, staying := setOf(m.Blocks), false
	for _, pass := range route.Passes {
		b := Block(pass.Street)
		if !wanted[b] {
			staying = false
			continue
		}
		if !staying {
			visits, staying = append(visits, Visit{Route: r, Begins: pass.Begins}), true
		}
		v := &visits[len(visits)-1]
		if v.Ends = pass.Begins + pass.Takes + pass.Stop; !slices.Contains(v.Blocks, b) {
			v.Blocks = append(v.Blocks, b)
		}
	}
	for i := range visits {
		visits[i].Stretch = x.stretch(visits[i].Blocks)
	}
	return visits
}

// visitsThrough makes one visit of each arrival at the crossing, however many of its corners follow.
func (x *Index) visitsThrough(m Match, r int, route patrol.Route) (visits []Visit) {
	for i, pass := range route.Passes {
		ends := x.ends(Block(pass.Street))
		if pass.Reverse {
			slices.Reverse(ends[:])
		}
		leaves, arrives := slices.Contains(m.corners, ends[0]), slices.Contains(m.corners, ends[1])
		if i == 0 && leaves {
			visits = append(visits, Visit{Route: r, Begins: pass.Begins, Ends: pass.Begins})
		}
		if !arrives {
			continue
		}
		if !leaves || x.blocks[pass.Street].Length > 2*widestCrossing {
			visits = append(visits, Visit{Route: r, Begins: pass.Begins + pass.Takes})
		}
		visits[len(visits)-1].Ends = pass.Begins + pass.Takes + pass.Stop
	}
	return visits
}
