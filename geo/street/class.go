package street

import (
	"slices"
	"strings"

	"beatplan/geo/internal/words"
)

// roadKind is what a value of the class column says. Its class is empty if the value is unknown.
type roadKind struct {
	class      Class
	access     access
	roundabout bool
	level      int
}

const (
	classHeadings = `highway fclass mtfcc cfcc roadclass rdclass streetclass stclass class classification subtypelabel subtype
		linktypename facilitytype roadtype rdtype segmenttype segtype featuretype featuredesc featurecodedesc ` + rankHeadings + `
		clsrte classe category layer type streettype`
	rankHeadings = `functionalclass functionalclassification funcclass functclass funclass fcclass fsystem function roadfunction
		shaclasslabel hierarchy cartoclass`
	mainHeadings = "majorroad major mainroad arterial ismajor"
)

// roadKinds is tried in order: a "freeway ramp" is a ramp, and a "paper freeway" is no road, but a
// "bicycle boulevard" is one. It holds OpenStreetMap's values, the US Census Bureau's codes, and
// the words that cities use.
var roadKinds = []struct {
	said words.Set
	kind roadKind
}{
	{words.SetOf(`footway footpath path pathway pedestrian pedestri sidewalk walkway walk steps stairs stairway cycleway
		bridleway trail track platform elevator busway guideway raceway escape railroad railway rail ferry
		boundary shoreline river stream creek fictitious pseudo paper proposed planned unbuilt undeveloped construction
		abandoned vacated razed disused uprow pietonne sentier s1710 s1720 s1820 s1830 a71 a72`), roadKind{class: Path}},
	{words.SetOf("ramp ramps link sliproad onramp offramp interchange bretelle s1630 a63"), roadKind{class: Ramp}},
	{words.SetOf(`motorway freeway freeways fwy interstate expressway expressways limitedaccess controlledaccess tollway autoroute
		autopista autobahn s1100 a11 a12 a13 a14 a15 a16 a17 a18`), roadKind{class: Motorway}},
	{words.SetOf("serviceroad servicedrive frontage s1640"), roadKind{class: Local}},
	{words.SetOf("alley alleys alleyway laneway ruelle service services driveway parking s1500 s1730 s1750 s1780 a51 a73 a74"), roadKind{class: Alley}},
	{words.SetOf("private gated restricted s1740"), roadKind{class: Local, access: private}},
	{words.SetOf("roundabout rotary trafficcircle rondpoint a62"), roadKind{class: Local, roundabout: true}},
	{words.SetOf("tunnel underpass"), roadKind{class: Local, level: -1}},
	{words.SetOf("bridge overpass viaduct pont"), roadKind{class: Local, level: 1}},
	{words.SetOf(`trunk primary secondary tertiary arterial collector major principal highway thoroughfare aroad broad artere
		collectrice nationale s1200 a21 a25 a31 a35`), roadKind{class: Main}},
	{words.SetOf("residential local neighborhood boulevard"), roadKind{class: Local}},
	{words.SetOf("bike bikeway bicycle corridor"), roadKind{class: Path}},
	{words.SetOf(`unclassified livingstreet locale minor road street streets paved unpaved rue
		s1400 a40 a41 a45`), roadKind{class: Local}},
}

// federalClasses are the US functional classes, which are numbered from 1.
var federalClasses = map[string]Class{"1": Motorway, "2": Motorway, "3": Main, "4": Main, "5": Main, "6": Main, "7": Local}

// classesIn works out what each value of a column says about the kind of road.
func (r *reader) classesIn(column int) map[string]roadKind {
	values := r.tally(column)
	if len(values) == 0 {
		return nil
	}
	// Other schemes have five classes or fewer, so it takes a 7 to know the federal one.
	federal := slices.Contains(strings.Fields(rankHeadings), r.heading(column)) &&
		values.share(func(cell string) bool { return federalClasses[plain(cell)] != "" }) > 0.9 &&
		values.count(func(cell string) bool { return plain(cell) == "7" }) > 0
	// Beside "Avenue", a "Trail" or an "Alley" is only the end of a street's name.
	nameEndings := values.count(words.SetOf("ave av avenue").FoundIn) > 0

	kinds := map[string]roadKind{}
	for cell := range values {
		kind := kindOf(cell)
		switch {
		case federal:
			kind = roadKind{class: federalClasses[plain(cell)]}
		case nameEndings && kind.class != Motorway && kind.class != Ramp && kind.level == 0 && !kind.roundabout:
			kind = roadKind{}
		}
		kinds[cell] = kind
	}
	return kinds
}

func kindOf(cell string) roadKind {
	for _, entry := range roadKinds {
		if entry.said.FoundIn(cell) {
			return entry.kind
		}
	}
	return roadKind{}
}

// findClass picks the column that tells the most about the most streets.
func (r *reader) findClass() int {
	if column := r.tags.highway; column != absent {
		return column
	}
	best, bestScore := absent, 0
	for _, column := range r.candidates(classHeadings) {
		kinds, values := r.classesIn(column), r.tally(column)
		told := map[Class]bool{}
		for _, kind := range kinds {
			if kind.class != "" && kind != (roadKind{class: Local}) {
				told[kind.class] = true
			}
		}
		const mostValues = 60 // beyond which it is a column of names or notes
		score := len(told) * values.count(func(cell string) bool { return kinds[cell].class != "" })
		if score > bestScore && len(values) <= mostValues {
			best, bestScore = column, score
		}
	}
	return best
}

// findMain looks for a second column to tell the main roads, where the class column does not.
func (r *reader) findMain() int {
	for _, kind := range r.classesIn(r.columns[FieldClass]) {
		if kind.class == Main {
			return absent
		}
	}
	for _, column := range r.candidates(mainHeadings + " " + rankHeadings) {
		if len(r.mainsIn(column)) > 0 {
			return column
		}
	}
	return absent
}

// mainsIn returns the values of a column that mark a main road or a motorway.
func (r *reader) mainsIn(column int) map[string]Class {
	mains := map[string]Class{}
	for cell, kind := range r.classesIn(column) {
		isFlag, code := !slices.Contains(strings.Fields(rankHeadings), r.heading(column)), plain(cell)
		if kind.class == Main || kind.class == Motorway {
			mains[cell] = kind.class
		} else if isFlag && (yesWords[code] || len(code) == 1 && code >= "1" && code <= "9") {
			mains[cell] = Main
		}
	}
	return mains
}
