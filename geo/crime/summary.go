package crime

import (
	"strings"

	"beatplan/geo/unit"
)

// Reason is why a row of a report file is not used.
type Reason string

// The values of Reason.
const (
	ZeroWeight  Reason = "zero_weight"
	NoLocation  Reason = "no_location"
	TooFar      Reason = "too_far"
	Duplicate   Reason = "duplicate"
	OutOfPeriod Reason = "out_of_period"
	Excluded    Reason = "excluded"
	Unreadable  Reason = "unreadable"
)

// Label words the reason for people, to follow a count: "12 with no place".
func (r Reason) Label() string {
	switch r {
	case ZeroWeight:
		return "of no weight"
	case NoLocation:
		return "with no place"
	case TooFar:
		return "too far from a street"
	case Duplicate:
		return "repeated"
	case OutOfPeriod:
		return "outside the period"
	case Excluded:
		return "excluded"
	}
	return string(r)
}

// Summary accounts for every row: Rows is Joined plus all of LeftOut.
type Summary struct {
	Rows   int    `json:"rows"`
	Joined int    `json:"joined"`
	Weight Weight `json:"weight"`
	// BBox is west, south, east and north of the joined reports, or empty.
	BBox    []float64      `json:"bbox,omitempty"`
	LeftOut map[Reason]int `json:"left_out"`
	// First and Last are the days (2006-01-02) of the oldest and the newest joined report.
	First string `json:"first,omitempty"`
	Last  string `json:"last,omitempty"`
	// Columns are those chosen in the first file, and LaterColumns those in each further one. Public
	// drops them: where a header is mistaken, headings are a report's cells.
	Columns      Columns   `json:"columns,omitempty"`
	LaterColumns []Columns `json:"later_columns,omitempty"`
}

// Placeable counts the reports that were meant to count: those joined, and those that failed.
func (s Summary) Placeable() int {
	return s.Joined + s.LeftOut[NoLocation] + s.LeftOut[TooFar] + s.LeftOut[Unreadable]
}

func (s Summary) describe(reasons ...Reason) fact {
	var parts []string
	for _, reason := range reasons {
		if n := s.LeftOut[reason]; n > 0 {
			parts = append(parts, unit.Number(n)+" "+reason.Label())
		}
	}
	return fact(strings.Join(parts, ", "))
}
