package column

import (
	"strings"

	"beatplan/geo/internal/offence"
)

// notOffences head columns whose cells can read like offences, such as "parking lot" or "firearm".
const notOffences = `location loc premis* place lugar weapon arma outcome status dispos* resolution victim suspect
	property neighb* district beat street address addr* date* time* fecha narrative flag* count`

// A log of calls has two types: what the caller said, and what officers found.
const (
	initialWords = "initial init original orig received reported dispatched"
	finalWords   = "final clearance closing close verified actual confirmed"
)

func (f *finder) findOffence() {
	if f.choice[Offence] != nil {
		return
	}
	f.pick(Offence, offenceScore)
	if f.choice.Has(Offence) {
		f.pick(Detail, func(c *column) float64 {
			named := c.says("desc* subcat* subtype detail* subtipo modalidad") && !c.says(notOffences) &&
				(!c.says(initialWords) || f.first(Offence).says(initialWords))
			return points(named && !c.isNarrative(), c.share(isKnownOffence))
		})
	}
}

func offenceScore(c *column) float64 {
	if len(c.cells) == 0 || c.says(notOffences) {
		return 0
	}
	known := c.share(isKnownOffence)
	worded := c.share(isWorded)
	heading := 0.0
	switch {
	case c.says("id number num no") && known < 0.5:
		return 0
	case c.is(`offense offence offensetype offencetype crime crimetype primarytype incidenttype
		typeofincident typeofcrime typeofoffense typeofoffence delito tipodelito
		tipodedelito conducta infraction`):
		heading = 2
	case c.says("offens* offenc* ofns crime delito nibrs ucr charge statute incidentcategory calltype"):
		heading = 1.5
	case c.says("category categor* type tipo nature problem class* modalidad desc*") && worded > 0.5:
		// A loose heading over a few familiar words is more likely something else.
		if known > 0 && known < 0.3 {
			return 0
		}
		heading = 1 - points(c.says("desc* subcat* subtype"), 0.5)
	case known*worded < 0.6:
		return 0
	}
	if c.isNarrative() {
		return points(known >= 0.5, 0.1)
	}
	return heading + 3*known + worded + points(known >= 0.5 && c.says(finalWords), 1.5) - points(c.says(initialWords), 1)
}

func isWorded(cell string) bool { return len(strings.Trim(cell, "0123456789.")) > 2 }

func isKnownOffence(cell string) bool {
	_, known := offence.Classify(cell)
	return known
}

// isNarrative tells free text, which is long or new in nearly every row, from a list of types.
func (c *column) isNarrative() bool {
	isLong := func(cell string) bool { return len(cell) > 100 }
	return c.variety() > 0.8 && (len(c.cells) >= 100 || c.share(isLong) > 0.5)
}

func countScore(c *column) float64 {
	return points(c.is("count totalincidents incidentcount crimecount offensecount cantidad") && c.share(isNumber) > 0.9, 1)
}

func isWeighted(cell string) bool {
	kind, _ := offence.Classify(cell)
	return kind.Weight > 0
}
