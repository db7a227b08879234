package street

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// flow is the way that traffic runs, relative to the way that a line is drawn.
type flow uint8

const (
	unstated flow = iota
	bothWays
	noTraffic
	with
	against
	northbound
	southbound
	eastbound
	westbound
)

func (f flow) isOneWay() bool { return f >= with }

// isAgainst reports whether traffic runs from the line's last point to its first.
func (f flow) isAgainst(line orb.LineString) bool {
	if f <= against {
		return f == against
	}
	east, north := plane.Offset(line[0], line[len(line)-1])
	return f == northbound && north < 0 || f == southbound && north > 0 || f == eastbound && east < 0 || f == westbound && east > 0
}

const (
	oneWayHeadings = `oneway onewaydir onewaydirection onewaycode onewaycd onewayflag onewayind isoneway onewaystr oneways
		directionality trafdir trafficdir trafficdirection traveldir traveldirection dirtravel diroftravel directionoftravel
		travdir trafficflow flow flowdir senscir sensunique einbahn sentido`
	// twoWayHeadings head columns in which "yes" means two-way.
	twoWayHeadings = "twoway istwoway bidirectional biway frombiway"
	// vagueHeadings may as well head the N of "N Main St", so their values must prove them.
	vagueHeadings = "direction dir directed dirflag dircode direct"
)

var (
	flowCodes = map[flow]wordSet{
		bothWays:  setOf("b bd both tw 2w 2way bi bidir double alternating"),
		with:      setOf("ft f w 1w 1way one ow forward fwd positive pos increasing ab"),
		against:   setOf("tf t a r -1 reverse rev reversed backward negative neg decreasing ba"),
		noTraffic: setOf("nv closed reversible"),
	}
	// flowPhrases are tried in order, since "one way against" also holds "one way".
	flowPhrases = []struct {
		flow  flow
		words wordSet
	}{
		{bothWays, setOf("twoway twoways 2way both bidirectional bothways notoneway doublesens doble")},
		{against, setOf("against opposite reverse reversed tofrom tf backward backwards negative decreasing")},
		{northbound, setOf("nb northbound north")},
		{southbound, setOf("sb southbound south")},
		{eastbound, setOf("eb eastbound east")},
		{westbound, setOf("wb westbound west")},
		{with, setOf("oneway 1way with fromto digitizing digitized digitised indirection same forward sensunique")},
	}
	compassFlows = map[string]flow{"n": northbound, "s": southbound, "e": eastbound, "w": westbound}
)

func (r *reader) findOneWay() int {
	if named := r.candidates(oneWayHeadings + " " + twoWayHeadings); len(named) > 0 {
		// A column that tells the two directions apart beats a plain yes or no.
		for _, column := range named {
			flows := r.flowsIn(column)
			if r.tally(column).share(func(cell string) bool { return flows[cell] == against }) > 0 {
				return column
			}
		}
		return named[0]
	}
	for _, column := range r.candidates(vagueHeadings) {
		flows := r.flowsIn(column)
		if r.tally(column).share(func(cell string) bool {
			return flows[cell] != unstated && flows[cell] <= against && !isCompassWord(cell)
		}) >= 0.9 ||
			r.tally(column).share(func(cell string) bool { return plain(cell) == "ft" || plain(cell) == "tf" }) > 0 {
			return column
		}
	}
	for column := range r.table.Columns {
		if strings.Contains(r.heading(column), "oneway") && !strings.Contains(r.table.Columns[column], ":") && len(r.tally(column)) > 0 {
			return column
		}
	}
	return absent
}

// flowsIn works out what each value of a column means. Some codes depend on the others: T is
// "true" beside F alone, but "to–from" beside B.
func (r *reader) flowsIn(column int) map[string]flow {
	rows := map[string]int{"": len(r.table.Rows)}
	for cell, count := range r.tally(column) {
		rows[plain(cell)] += count
		rows[""] -= count
	}
	flows := map[string]flow{}
	for cell := range r.tally(column) {
		code := plain(cell)
		switch {
		case !slices.Contains(strings.Fields(twoWayHeadings), r.heading(column)):
			flows[cell] = flowOf(cell, code, rows)
		case yesWords[code]:
			flows[cell] = bothWays
		case noWords[code]:
			flows[cell] = with
		}
	}
	return flows
}

// flowOf reads one value, given how many rows hold each code of its column.
func flowOf(cell, code string, rows map[string]int) flow {
	twoWay := rows[""] + rows["b"] + rows["both"] + rows["n"] + rows["0"]
	switch code {
	case "n", "s", "e", "w":
		if rows["s"]+rows["e"] > 0 {
			return compassFlows[code]
		}
	case "t", "f":
		if code == "t" && rows["a"] > 0 {
			return bothWays // beside W for with and A for against
		}
		// Where F outnumbers every other way to say two-way, and none is B, it is "false".
		boolean := rows["b"]+rows["both"] == 0 && (rows["f"] > twoWay || rows["f"] == 0)
		if boolean && code == "t" {
			return with
		} else if boolean {
			return bothWays
		}
	case "2":
		// Either the number of directions, or the code after 0 for both and 1 for with.
		if rows["2"] > twoWay+rows["3"] || rows["-1"] > 0 {
			return bothWays
		}
		return against
	case "3":
		if rows["3"] > max(rows["1"], rows["2"]) {
			return bothWays
		}
	}
	for flow, codes := range flowCodes {
		if codes[code] {
			return flow
		}
	}
	switch {
	case yesWords[code]:
		return with
	case noWords[code]:
		return bothWays
	}
	for _, phrase := range flowPhrases {
		if phrase.words.foundIn(cell) {
			return phrase.flow
		}
	}
	return unstated
}

// readFlows settles the one-way column, and says where it had to interpret.
func (r *reader) readFlows() {
	column := r.columns[FieldOneWay]
	if column == absent {
		return
	}
	r.flows = r.flowsIn(column)
	unknown, doubtful := tally{}, tally{}
	for cell, rows := range r.tally(column) {
		if r.flows[cell] == unstated {
			unknown[cell] = rows
		} else if r.flows[cell] == against && plain(cell) == "2" {
			doubtful[cell] = rows
		}
	}
	const cure = "Choose another column, or set their direction on the map"
	if len(unknown) > 0 {
		r.remark(fmt.Sprintf("the one-way column %s has values that are not understood (%s), so %s count as two-way. %s",
			r.table.Columns[column], unknown.examples(), unit.Count(unknown.total(), "line"), cure))
	}
	if len(doubtful) > 0 {
		r.remark(fmt.Sprintf("in the one-way column %s, 2 is taken to mean one-way against the line as drawn (%s). Check one on the map",
			r.table.Columns[column], unit.Count(doubtful.total(), "line")))
	}
}

// settleDirections deals with a file that has no one-way column. If most of its lines are drawn
// once each way it is a file of directed links, and a line with no opposite is one-way.
func (r *reader) settleDirections(lines []Centerline) {
	if r.columns[FieldOneWay] != absent || r.options.Columns[FieldOneWay] != "" {
		return
	}
	// Two points at an end tell a line's opposite from another street between the same junctions.
	starts := make(map[[3]orb.Point]bool, len(lines))
	for i := range lines {
		line := lines[i].Line
		starts[[3]orb.Point{line[0], line[1], line[len(line)-1]}] = true
	}
	paired := 0
	for i := range lines {
		line := lines[i].Line
		if starts[[3]orb.Point{line[len(line)-1], line[len(line)-2], line[0]}] {
			paired++
		}
	}
	const fewestPaired = 20
	if paired < fewestPaired || 2*paired <= len(lines) {
		if r.tags.highway == absent { // in OpenStreetMap, no tag means two-way
			r.remark("no one-way column was found, so streets count as two-way. Choose the column, if there is one")
		}
		return
	}
	for i := range lines {
		lines[i].OneWay = true // Build merges each pair into one two-way street
	}
	if single := len(lines) - paired; single > 0 {
		r.remark(fmt.Sprintf("most streets are drawn once in each direction, so a line drawn only once is taken as one-way (%s). If that is wrong, set the one-way column to none",
			unit.Count(single, "line")))
	}
}
