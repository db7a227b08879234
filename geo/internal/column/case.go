package column

import (
	"strings"
	"unicode"

	"beatplan/geo/source"
)

// Words in the headings of case numbers, of those that say most first.
const (
	caseWords     = "case file report rpt complaint cmplnt ccn ccr dr rd cr oca caso expediente folio radicado denuncia dossier"
	incidentWords = "incident incidnt inci inc event eventunique occurrence call cad cfs incidente"
	// offenceWords may as well head the numbers of the types of offence.
	offenceWords = "crime offense offence"
	numberWords  = "number num nbr no nr id reference ref key numero nro"
	// otherNumbers head the numbers of something that a case has.
	otherNumbers = `type code class* category status dispos* officer badge unit phone street house address zip beat grid
		area district sector location person victim suspect sequence seq line row object* tract`
)

// findCase trusts the rows over the heading: those of one case agree in time and place.
func (f *finder) findCase() {
	f.pick(Case, func(c *column) float64 {
		heading, isSerial := caseHeading(c), c.share(isIdentifier) >= 0.8
		if c.share(hasDigit) < 0.5 || heading == 0 && !isSerial {
			return 0
		}
		agree, differ := f.repeats(c)
		switch {
		case differ >= 5 && differ > agree:
			return 0
		case heading == 0:
			// A number that never repeats may only count the rows, and start again in the next file.
			return points(agree >= 2 && agree >= 20*differ && c.variety() > 0.3 && !c.says(otherNumbers), 0.5)
		}
		return heading + points(isSerial, 0.2) + points(agree > differ, 0.1)
	})
}

func caseHeading(c *column) float64 {
	subject, numbered := cutNumberWord(c.key)
	named := column{key: subject}
	among := func(subjects string) bool {
		return numbered && named.is(subjects) || c.says(numberWords) && c.says(subjects) && !c.says(otherNumbers) && c.share(isIdentifier) >= 0.8
	}
	switch {
	case among(caseWords), c.is("case complaint ccn ccr dr oca expediente folio radicado"):
		return 3
	case among(incidentWords), c.is("incident") && c.isUnique():
		return 2
	}
	return points(among(offenceWords) && c.isUnique(), 1)
}

// cutNumberWord turns "casenumber" and "numerodecaso" into "case" and "caso".
func cutNumberWord(key string) (subject string, found bool) {
	for word := range strings.FieldsSeq(numberWords) {
		if subject, found = strings.CutSuffix(key, word); found {
			return subject, true
		}
	}
	for _, word := range []string{"numerode", "numero", "nro", "num", "no", "id"} {
		if subject, found = strings.CutPrefix(key, word); found {
			return subject, true
		}
	}
	return key, false
}

// repeats counts the rows that share a column's value with an earlier one: those that agree with it
// in time and place, and those that differ in both. Without times it counts none.
func (f *finder) repeats(c *column) (agree, differ int) {
	const enough = 20_000
	if !f.choice.Has(Date) {
		return 0, 0
	}
	same := func(a, b source.Row, roles ...Role) bool {
		for _, role := range roles {
			if f.choice.Text(a, role) != f.choice.Text(b, role) {
				return false
			}
		}
		return a.Geometry == nil || b.Geometry == nil || roles[0] == Date || a.Geometry.Bound() == b.Geometry.Bound()
	}
	seen := map[string]int{}
	for i, row := range f.table.Rows[:min(enough, len(f.table.Rows))] {
		value := row.Cell(c.index)
		if earlier, repeated := seen[value]; repeated && IsCaseNumber(value) {
			other := f.table.Rows[earlier]
			switch time, place := same(row, other, Date, Time), same(row, other, Latitude, Longitude, Coordinates, Address); {
			case time && place:
				agree++
			case !time && !place:
				differ++
			case !time:
				// The number of a place repeats there on other days.
				differ += int(points(caseHeading(c) == 0, 1))
			}
		}
		seen[value] = i
	}
	return agree, differ
}

// IsCaseNumber turns away stand-ins such as "0" and "PENDING", and numbers that a spreadsheet has
// cut down to 2.019E+11, all of which many cases share.
func IsCaseNumber(text string) bool {
	return strings.ContainsAny(text, "123456789") && !strings.Contains(text, "E+") && !strings.Contains(text, "e+")
}

// isIdentifier recognises one word with five digits or more, which is no date, time or coordinate.
func isIdentifier(cell string) bool {
	digits := 0
	for _, r := range cell {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	return digits >= 5 && !strings.ContainsAny(strings.TrimSuffix(cell, ".0"), " .,:") && strings.Count(cell, "/") < 2
}

func hasDigit(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

func (c *column) isUnique() bool { return len(c.cells) >= 20 && c.variety() > 0.8 }
