package crime

import (
	"fmt"
	"math"
	"slices"
	"time"

	"beatplan/geo/internal/offence"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// leastNamed is how many separate reports of a kind a street needs before the kind is named there.
const leastNamed = 3

// Public returns the tally without the kinds that it could not have been given today: all of them
// on a street with few reports, and those that are never named. It cleans an older project's.
func (t Tally) Public() Tally {
	t.Kinds = slices.DeleteFunc(slices.Clone(t.Kinds), offence.IsUnnamed)
	if t.Reports < leastNamed || len(t.Kinds) == 0 {
		t.Kinds = nil
	}
	// Each kind takes leastNamed reports, and the heaviest is the likeliest to have had them.
	t.Kinds = t.Kinds[:int(min(float64(len(t.Kinds)), max(0, t.Reports/leastNamed)))]
	return t
}

// Public returns the summary for files that are handed on. Its box, each side of which touches a
// report, is widened to 0.01°. Where reports are few, its dates are widened to whole months. It names no columns.
func (s Summary) Public() Summary {
	const fewReports, cells = 30, 100
	s.BBox, s.Columns, s.LaterColumns = slices.Clone(s.BBox), nil, nil
	for side, degrees := range s.BBox {
		outwards := math.Floor
		if side >= 2 {
			outwards = math.Ceil
		}
		s.BBox[side] = outwards(tidy(cells*degrees)) / cells
	}
	if s.Joined >= fewReports {
		return s
	}
	if first, err := time.Parse(time.DateOnly, s.First); err == nil {
		s.First = first.AddDate(0, 0, 1-first.Day()).Format(time.DateOnly)
	}
	if last, err := time.Parse(time.DateOnly, s.Last); err == nil {
		s.Last = time.Date(last.Year(), last.Month()+1, 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	return s
}

// A fact is a part of a warning that may be handed on: a count, a file's name or our own words,
// but never a cell, a heading or a place.
type fact string

func counted(n int, noun string) fact { return fact(unit.Count(n, noun)) }

func number(n int) fact { return fact(unit.Number(n)) }

func percent(part, whole Weight) fact { return fact(fmt.Sprintf("%.0f%%", 100*part/whole)) }

func publicText(format fact, facts ...fact) string {
	args := make([]any, len(facts))
	for i, f := range facts {
		args[i] = f
	}
	return fmt.Sprintf(string(format), args...)
}

// warn adds a warning that stays on the analyst's screen, unless the caller gives it a Public wording.
func (j *joiner) warn(format string, args ...any) *source.Warning {
	j.Warnings = append(j.Warnings, source.Warning{Text: fmt.Sprintf(format, args...)})
	return &j.Warnings[len(j.Warnings)-1]
}

// warnPublicly adds a warning that may be handed on as it is.
func (j *joiner) warnPublicly(format fact, facts ...fact) {
	text := publicText(format, facts...)
	j.warn("%s", text).Public = text
}
