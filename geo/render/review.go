package render

import (
	"fmt"

	"beatplan/geo/driven"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/review"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// A grade is a class of streets in a review. Graver ones are wider or broken, so that none depends on colour.
type grade struct {
	label  string
	colour Colour
	// width is in route widths, and space in line widths. A space of 0 is a solid line.
	width, space float64
	holds        func(street.ID) bool
}

// These show on every ground. Those for days are light, so that overdue streets stand out in grey too.
var reviewBlue, reviewPaleBlue, reviewAmber = rgb(0x3a82d8), rgb(0x78aaf0), rgb(0xe8920c)

// reviewLayer draws what was really driven.
type reviewLayer struct{ *scene }

// grades returns the network that is graded and its grades, the gravest last.
func (s reviewLayer) grades() (title string, network *street.Network, grades []grade) {
	switch {
	case s.Layers.Has(Driven) && s.Review != nil:
		return "Planned against driven", s.Review.City.Network, s.outcomes(s.Review)
	case s.Layers.Has(Neglect) && s.Standing != nil && s.Standing.Days() > 0:
		return "Days without a car", s.Standing.Network, s.ages(s.Standing)
	}
	return "", nil, nil
}

func (s reviewLayer) outcomes(r *review.Review) []grade {
	is := func(outcome review.Outcome) func(street.ID) bool {
		return func(id street.ID) bool { return r.Outcomes[id] == outcome }
	}
	if len(r.Plans) == 0 {
		return []grade{{"Driven", reviewBlue, 1, 0, is(review.Unplanned)}}
	}
	return []grade{
		{"Driven as planned", s.covered, 1, 0, is(review.AsPlanned)},
		{"Driven, not planned", reviewBlue, 1.1, 1.7, is(review.Unplanned)},
		{"Planned, not driven", s.missed, 1.4, 0, is(review.Skipped)},
	}
}

func (s reviewLayer) ages(standing *driven.Standing) []grade {
	aged := func(least, most int) func(street.ID) bool {
		return func(id street.ID) bool {
			age := standing.Age(id)
			return standing.Last[id] != driven.Never && (standing.Required[id] || age == 0) && least <= age && age <= most
		}
	}
	grades := []grade{{"Driven on " + standing.Latest.Time().Format("2 Jan"), s.covered, 0.9, 0, aged(0, 0)}}
	every, half := standing.Every, standing.Every/2
	for i, span := range [][2]int{{1, half}, {half + 1, every - 1}} {
		span[1] = min(span[1], every-1, standing.Days()-1)
		if label := fmt.Sprintf("%d to %d", span[0], span[1]); span[0] <= span[1] {
			if span[0] == span[1] {
				label = unit.Number(span[0])
			}
			grades = append(grades, grade{label, [...]Colour{reviewPaleBlue, reviewAmber}[i], 0.9 + 0.2*float64(i), 0, aged(span[0], span[1])})
		}
	}
	if standing.Days() < every {
		return append(grades, grade{"No drive on record", s.missed, 1.6, 0, standing.Unseen})
	}
	return append(grades, grade{fmt.Sprintf("%d or more: overdue", every), s.missed, 1.6, 0, standing.Overdue})
}

func (s reviewLayer) drawReview() {
	_, network, grades := s.grades()
	if network == nil {
		return
	}
	roads := s.shown
	if network != s.city.Network {
		roads = nil
		for id := range network.Streets {
			if line := worldLine(network.Streets[id].Line); s.reach.Meets(flat.BoxOf(line...)) {
				roads = append(roads, shownRoad{id: street.ID(id), onView: s.project(line)})
			}
		}
	}
	for _, g := range grades {
		s.drawGrade(g, max(s.sized(routeWidth), s.px(1.4)), linesOf(roads, func(road shownRoad) bool {
			return int(road.id) < len(network.Streets) && g.holds(road.id)
		})...)
	}
}

func (s reviewLayer) drawGrade(g grade, width float64, lines ...[]Point) {
	width *= g.width
	pen := Pen{Colour: g.colour, Width: width, Gap: g.space * width}
	if g.space > 0 {
		pen.Dash = 0.6 * width
	}
	s.dash(pen, lines...)
}

func (s reviewLayer) legendRows() (rows []legendRow) {
	title, _, grades := s.grades()
	if title != "" {
		rows = append(rows, legendRow{text: title})
	}
	for i := len(grades) - 1; i >= 0; i-- {
		rows = append(rows, legendRow{grades[i].label, func(line []Point) { s.drawGrade(grades[i], s.px(3), line) }})
	}
	return rows
}
