package street

import (
	"slices"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/internal/words"
)

// roadKind is what a value of a class column says. Its class is empty if the value is unknown.
type roadKind struct {
	class      Class
	access     osmcar.Access
	roundabout bool
	level      int
}

// precedence orders the classes for a line of which two columns speak: the later one wins.
var precedence = []Class{"", Local, Main, Alley, Motorway, Ramp, Path}

// and combines what two columns say of one line.
func (k roadKind) and(other roadKind) roadKind {
	if slices.Index(precedence, other.class) > slices.Index(precedence, k.class) {
		k.class = other.class
	}
	if k.level == 0 {
		k.level = other.level
	}
	k.access, k.roundabout = max(k.access, other.access), k.roundabout || other.roundabout
	return k
}

// tells reports whether a kind is more than an ordinary street.
func (k roadKind) tells() bool { return k.class != "" && k != roadKind{class: Local} }

var (
	bridgeWords = words.SetOf("bridge overpass viaduct flyover pont brucke puente")
	tunnelWords = words.SetOf("tunnel underpass tunel")
	// besideWords name a path in a column of classes, but in other columns a lane that runs along a street.
	besideWords = words.SetOf("bike bikeway bicycle corridor")
)

// roadKinds is tried in order: a "freeway ramp" is a ramp, and a "paper freeway" is no road, but a
// "bicycle boulevard" is one. It holds OpenStreetMap's values, the US Census Bureau's codes, the
// Ordnance Survey's forms of way, and the words that cities use.
var roadKinds = []struct {
	said words.Set
	kind roadKind
}{
	{words.SetOf(`footway footpath path pathway pedestrian pedestri sidewalk walkway walk steps stairs stairway stepstreet cycleway
		footbridge boardwalk arcade greenway bridleway trail track platform elevator busway guideway raceway escape
		railroad railway rail subway tram tramway monorail funicular ferry waterway canal aeroway runway taxiway hydro powerline pipeline
		boundary shoreline river stream creek fictitious pseudo nonphysical geostatistical paper proposed planned pending unbuilt
		undeveloped construction abandoned vacated razed disused uprow
		rapidtransit pietonne sentier escalier cyclable bac fussweg gehweg radweg voetpad fietspad peatonal s1710 s1720 s1820 s1830 a71 a72`), roadKind{class: Path}},
	{words.SetOf("trafficisland"), roadKind{class: Local}},
	{words.SetOf("ramp ramps link sliproad onramp offramp interchange bretelle s1630 a63"), roadKind{class: Ramp}},
	// Canada's national file has this for every highway that is no freeway.
	{words.SetOf("expresswayhighway"), roadKind{class: Main}},
	{words.SetOf(`motorway freeway freeways fwy interstate expressway expressways limitedaccess controlledaccess tollway autoroute autoroutier
		autopista autovia autobahn s1100 a11 a12 a13 a14 a15 a16 a17 a18`), roadKind{class: Motorway}},
	{words.SetOf("serviceroad servicedrive frontage s1640"), roadKind{class: Local}},
	{words.SetOf(`alley alleys alleyway laneway ruelle service services driveway parking carpark accesslane secondaryaccess layby
		enclosedtraffic crossover 4wd chemin empierree s1500 s1730 s1750 s1780 a51 a73 a74`), roadKind{class: Alley}},
	{words.SetOf("private gated restricted s1740"), roadKind{class: Local, access: osmcar.Private}},
	{words.SetOf("roundabout rotary trafficcircle rondpoint a62"), roadKind{class: Local, roundabout: true}},
	{tunnelWords, roadKind{class: Local, level: -1}},
	{bridgeWords, roadKind{class: Local, level: 1}},
	{words.SetOf(`trunk primary secondary tertiary arterial collector distributor major principal highway thoroughfare aroad broad artere
		collectrice nationale s1200 a21 a25 a31 a35`), roadKind{class: Main}},
	{words.SetOf("residential local neighborhood neighbourhood boulevard"), roadKind{class: Local}},
	{besideWords, roadKind{class: Path}},
	{words.SetOf(`unclassified notclassified classified livingstreet locale minor road roadway street streets carriageway paved unpaved
		culdesac rue chaussee chaussees s1400 a40 a41 a45`), roadKind{class: Local}},
}

func kindOf(cell string) roadKind {
	for _, entry := range roadKinds {
		if entry.said.FoundIn(cell) {
			return entry.kind
		}
	}
	return roadKind{}
}

// qualifiers go with the words of a class, and name none by themselves.
var qualifiers = words.SetOf(`other and or non in on off at of the city county state regional provincial national municipal urban rural
	suburban public access lane single dual collapsed shared use guided area junction unnumbered divided undivided sub light line
	walking route general only grade1 grade2 grade3 grade4 grade5 type piste ou liaison maritime a 1 2`)

// isClassWording reports whether a cell says what kind a road is and nothing else, as "Minor Road"
// does and "Miner Road" does not.
func isClassWording(cell string) bool {
	known := func(word string) bool {
		for _, entry := range roadKinds {
			if entry.said[word] {
				return true
			}
		}
		return false
	}
	parts := words.Split(cell)
	for i, word := range parts {
		paired := i > 0 && known(parts[i-1]+word) || i+1 < len(parts) && known(word+parts[i+1])
		if !known(word) && !qualifiers[word] && !paired {
			return false
		}
	}
	return kindOf(cell).class != ""
}
