package column

import (
	"strings"

	"beatplan/geo/crime/internal/offence"
)

// notOffences head columns whose cells can read like offences, such as "parking lot" or "firearm".
const notOffences = `location loc premis* place lugar weapon arma outcome status dispos* resolution victim suspect
	property neighb* district beat street address addr* date* time* fecha narrative flag* count`

func (f *finder) findOffence() {
	if f.choice[Offence] != nil {
		return
	}
	f.pick(Offence, offenceScore)
	if f.choice.Has(Offence) {
		f.pick(Detail, func(c *column) float64 {
			named := c.says("desc* subcat* subtype detail* subtipo modalidad") && !c.says(notOffences)
			return points(named && !c.isNarrative(), c.share(isKnownOffence))
		})
	}
}

func offenceScore(c *column) float64 {
	if len(c.cells) == 0 || c.says(notOffences) {
		return 0
	}
	known := c.share(isKnownOffence)
	worded := c.share(func(cell string) bool { return len(strings.Trim(cell, "0123456789.")) > 2 })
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
	return heading + 3*known + worded
}

func isKnownOffence(cell string) bool {
	_, known := offence.Classify(cell)
	return known
}

// isNarrative tells free text, which is new in nearly every row, from a list of types.
func (c *column) isNarrative() bool { return len(c.cells) >= 100 && c.variety() > 0.8 }

func (c *column) isUnique() bool { return len(c.cells) >= 20 && c.variety() > 0.8 }

// findCase never takes a bare "ID" or "OBJECTID": those count rows, and start again in each file.
func (f *finder) findCase() {
	f.pick(Case, func(c *column) float64 {
		subject, ok := cutNumberWord(c.key)
		if !ok && !c.is("case incident complaint ccn dr expediente folio radicado") && !c.says("number") {
			return 0
		}
		if c.share(func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }) < 0.5 {
			return 0
		}
		named := column{key: subject}
		switch {
		case c.is("incident"):
			// This may as well hold the code of a type.
			return points(c.isUnique(), 2)
		case named.is("case file report rpt complaint cmplnt ccn dr caso expediente folio radicado denuncia dossier"):
			return 3
		case named.is("incident incidnt inci inc event eventunique occurrence call cad incidente"):
			return 2
		case named.is("crime offense offence"):
			// These may as well number the types of offence.
			return points(c.isUnique(), 1)
		}
		return 0
	})
}

// cutNumberWord turns "casenumber" and "numerodecaso" into "case" and "caso".
func cutNumberWord(key string) (subject string, found bool) {
	for _, word := range []string{"number", "num", "nbr", "no", "nr", "id", "reference", "ref", "key"} {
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

func countScore(c *column) float64 {
	return points(c.is("count totalincidents incidentcount crimecount offensecount cantidad") && c.share(isNumber) > 0.9, 1)
}
