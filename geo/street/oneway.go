package street

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/unit"
)

const (
	oneWayHeadings = `oneway onewaydir onewaydirection onewaycode onewaycd onewayflag onewayind isoneway onewaystr oneways
		directionality trafdir trafficdir trafficdirection traveldir traveldirection dirtravel diroftravel directionoftravel
		travdir trafficflow flow flowdir senscir sensunique einbahn sentido`
	// twoWayHeadings head columns in which "yes" means two-way.
	twoWayHeadings = "twoway istwoway bidirectional biway frombiway"
	// vagueHeadings may as well head the N of "N Main St", so their values must prove them.
	vagueHeadings = "direction dir directed dirflag dircode direct"
)

func (r *reader) findOneWay() int {
	if named := r.candidates(oneWayHeadings + " " + twoWayHeadings); len(named) > 0 {
		// A column that tells the two directions apart beats a plain yes or no: best by the way that
		// the line is drawn, since the compass is a poor guide on a bend.
		for _, tells := range []func(flow) bool{func(f flow) bool { return f == against }, func(f flow) bool { return f > against }} {
			for _, column := range named {
				if slices.ContainsFunc(slices.Collect(maps.Values(r.flowsIn(column))), tells) {
					return column
				}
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
