package directions

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Timetable is the order in which a car drives the parts of its route. An idle car has none.
type Timetable []Line

// Line is one drive of one part.
type Line struct {
	// Number counts from 1.
	Number int
	// Name is "Part 1" and so on for a part that is driven once, and "Loop A" for one that comes again.
	Name string
	// Corner is where it starts, and Heading the point of the compass towards which the car is then
	// driving. At the station there is no heading.
	Corner, Heading string
	// First and End say that the line drives Route.Passes[First:End].
	First, End int
	// Begins is the time since the car left. Takes includes stops.
	Begins, Takes solver.Seconds
	// Fresh is the length of the streets that no earlier line drives or looks into.
	Fresh unit.Metres
	// Steps are those that are driven, and FirstStep and LastStep the numbers that the part has in print.
	Steps               []Step
	FirstStep, LastStep int
	// Printed is set on a part's first line. Beside that line's steps it has the stops of the part's
	// later lines, with a Wait of 0.
	Printed []Step
}

// Reached returns how many of the route's passes a car has driven once it has finished a step of a
// line, or with step 0 the whole line. It fails where the line has no such step.
func (t Timetable) Reached(line, step int) (passes int, ok bool) {
	if line < 1 || line > len(t) {
		return 0, false
	}
	l := t[line-1]
	if step == 0 {
		return l.End, true
	}
	passes = l.First
	for _, s := range l.Steps {
		if s.Number <= step {
			passes = s.End
		}
	}
	return passes, l.FirstStep <= step && step <= l.LastStep
}

// Steps lists the steps of all lines, each lap of a loop included.
func (t Timetable) Steps() (steps []Step) {
	for _, line := range t {
		steps = append(steps, line.Steps...)
	}
	return steps
}

// Steps words a whole route of the guide's city. An idle car has none.
func (g *Guide) Steps(route patrol.Route) []Step { return g.Timetable(route).Steps() }

// Timetable words a route of the guide's city, part by part. One without circuits is cut into parts
// of about half an hour.
func (g *Guide) Timetable(route patrol.Route) (t Timetable) {
	switch {
	case len(route.Passes) == 0:
		return nil
	case len(route.Parts) == 0:
		t = g.cutEvenly(route, g.write(route, nil))
	default:
		t = g.circuits(route)
	}
	driven := map[street.ID]bool{}
	lookIns := route.LookIns
	for i := range t {
		line := &t[i]
		line.Number, line.Corner = i+1, stationName(route.From)
		if line.First > 0 {
			before := wayOf(route.Passes[line.First-1])
			line.Corner, line.Heading = g.cornerAfter(route.Passes[:line.First]), compass[(g.compassPoint(before.back())+len(compass)/2)%len(compass)]
			line.Begins = t[i-1].Begins + t[i-1].Takes
		}
		last := route.Passes[line.End-1]
		line.Takes = last.Begins + last.Takes + last.Stop - line.Begins
		for _, pass := range route.Passes[line.First:line.End] {
			if !driven[pass.Street] {
				driven[pass.Street], line.Fresh = true, line.Fresh+g.street(pass.Street).Length
			}
		}
		for ; len(lookIns) > 0 && lookIns[0].Pass < line.End; lookIns = lookIns[1:] {
			line.Fresh += g.street(lookIns[0].Street).Length
		}
		for k := range line.Steps {
			line.Steps[k].Line = line.Number
		}
	}
	return t
}

// cornerAfter names the place at the end of some passes: by its cross street, or else by the last one.
func (g *Guide) cornerAfter(passes []patrol.Pass) string {
	last := len(passes) - 1
	on := g.labels[passes[last].Street]
	for i := last; i >= 0 && g.labels[passes[i].Street] == on; i-- {
		if cross := g.Corner(passes[i]); cross != "" && i == last {
			return on + " at " + cross
		} else if cross != "" {
			return on + ", past " + cross
		}
	}
	return g.Name(passes[last].Street)
}

// partTime is about how long a part of a route without circuits takes, and mostParts how many of
// them fit on a cover.
const (
	partTime  solver.Seconds = 30 * 60
	mostParts                = 16
)

// cutEvenly begins each part at the step nearest its time that a driver can join: a plain turn at the
// corner of two named streets.
func (g *Guide) cutEvenly(route patrol.Route, steps []Step) (t Timetable) {
	total := steps[len(steps)-1].Begins
	count := int(min(max(math.Round(float64(total/partTime)), 1), mostParts))
	for first, part := 0, 1; first < len(steps); part++ {
		end, least := len(steps), total
		for i := first + 1; i < len(steps) && part < count; i++ {
			off := steps[i].Begins - total*solver.Seconds(part)/solver.Seconds(count)
			if off = max(off, -off); off < least && g.canJoin(route, steps[i-1], steps[i]) {
				end, least = i, off
			}
		}
		own := steps[first:end]
		t = append(t, Line{
			Name: partName(part), First: own[0].First, End: own[len(own)-1].End,
			Steps: own, Printed: own, FirstStep: first + 1, LastStep: end,
		})
		first = end
	}
	return t
}

func (g *Guide) canJoin(route patrol.Route, before, step Step) bool {
	if !isPlainTurn(step) || before.Turn == Stop || strings.HasPrefix(step.Action, "Then") {
		return false
	}
	arriving := route.Passes[step.First-1]
	return g.named(arriving.Street) && g.Corner(arriving) != ""
}

// elsewhen marks the end of a pass at which the car stops in another lap, and not in this one.
const elsewhen solver.Seconds = math.SmallestNonzeroFloat64

// circuits words each lap of a loop alike, with a step for the stops of all, so that the laps share
// their numbers.
func (g *Guide) circuits(route patrol.Route) Timetable {
	t := make(Timetable, len(route.Parts)+1)
	for i := range t {
		if t[i].End = len(route.Passes); i < len(route.Parts) {
			t[i].End, t[i+1].First = route.Parts[i], route.Parts[i]
		}
	}
	firstLap := t.nameLines(route.Passes)
	route.Passes = slices.Clone(route.Passes)
	for i, line := range t {
		for k, pass := range route.Passes[line.First:line.End] {
			for other := 0; pass.Stop > elsewhen && other < len(t); other++ {
				if firstLap[other] == firstLap[i] {
					same := &route.Passes[t[other].First+k]
					same.Stop = cmp.Or(same.Stop, elsewhen)
				}
			}
		}
	}
	steps, printed := g.write(route, t), 0
	for i := range t {
		line, count := &t[i], len(steps)
		if i < len(t)-1 {
			count = 1 + slices.IndexFunc(steps, func(s Step) bool { return s.Turn == PartEnd })
		}
		own := steps[:count:count]
		if steps = steps[count:]; firstLap[i] == i {
			line.Printed, line.FirstStep, printed = own, printed+1, printed+count
		}
		line.FirstStep = t[firstLap[i]].FirstStep
		line.LastStep = line.FirstStep + count - 1
		for k := range own {
			if own[k].Number = line.FirstStep + k; own[k].Wait == elsewhen {
				own[k].Wait = 0
			} else {
				line.Steps = append(line.Steps, own[k])
			}
		}
	}
	return t
}

// nameLines returns, for each line, the first that comes from the same way and drives the same ways.
func (t Timetable) nameLines(passes []patrol.Pass) (firstLap []int) {
	alike := func(a, b Line) bool {
		return a.First > 0 && b.End < len(passes) &&
			slices.EqualFunc(passes[a.First-1:a.End], passes[b.First-1:b.End], func(p, q patrol.Pass) bool { return wayOf(p) == wayOf(q) })
	}
	laps := make([]int, len(t))
	for i, line := range t {
		first := slices.IndexFunc(t[:i], func(earlier Line) bool { return alike(earlier, line) })
		if first < 0 {
			first = i
		}
		firstLap, laps[first] = append(firstLap, first), laps[first]+1
	}
	parts, loops := 0, 0
	for i := range t {
		switch laps[i] {
		case 0:
			t[i].Name = t[firstLap[i]].Name
		case 1:
			parts++
			t[i].Name = partName(parts)
		default:
			t[i].Name = "Loop " + string(rune('A'+loops%26)) + strings.Repeat("′", loops/26)
			loops++
		}
	}
	return firstLap
}

func partName(n int) string { return "Part " + strconv.Itoa(n) }
