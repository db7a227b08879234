package street

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/keepleft"
	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// settleDirections deals with the lines whose direction no cell gives, and checks that of the rest.
func (r *reader) settleDirections(lines []readLine) {
	r.checkContinuity(lines)
	if r.columns[FieldOneWay] == absent && r.options.Columns[FieldOneWay] == "" && r.settleDirectedLinks(lines) {
		return
	}
	if r.options.Columns[FieldOneWay] != NoColumn {
		r.settleRoundabouts(lines)
	}
	r.closeUndirectedMotorways(lines)
}

// settleDirectedLinks deals with a file that has no one-way column. If most of its lines are drawn
// once each way it is a file of directed links, and a line with no opposite is one-way.
func (r *reader) settleDirectedLinks(lines []readLine) bool {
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
		// OpenStreetMap has no tag for a two-way street, but a town with no one-way street has lost its tags.
		const town = 200
		if r.tags.highway == absent || r.table.RowWord != "way" && len(lines) > town {
			r.remark("no one-way column was found, so streets count as two-way. Choose the column, if there is one")
		}
		return false
	}
	for i := range lines {
		lines[i].OneWay = true // Build merges each pair into one two-way street
	}
	if single := len(lines) - paired; single > 0 {
		r.remark(fmt.Sprintf("most streets are drawn once in each direction, so a line drawn only once is taken as one-way (%s). If that is wrong, set the one-way column to none",
			unit.Count(single, "line")))
	}
	return true
}

// closeUndirectedMotorways keeps cars off the motorways and ramps that they might drive the wrong way.
func (r *reader) closeUndirectedMotorways(lines []readLine) {
	closed := 0
	for i := range lines {
		line := &lines[i]
		if line.flow == unstated && !line.TakesCrime() && line.drivable() && line.chosen != TreatRequired && line.chosen != TreatOptional {
			line.Closed = true
			closed++
		}
	}
	if closed > 0 {
		r.remark(fmt.Sprintf("the file gives no direction for %s of motorway and ramp, so no car is sent there: it might go the wrong way", unit.Count(closed, "line")))
	}
}

// settleRoundabouts sends traffic round each roundabout in the way that the country drives. Many
// files call its lines two-way or say nothing, and few draw them in the direction of travel.
func (r *reader) settleRoundabouts(lines []readLine) {
	var rings []*readLine
	for i := range lines {
		if line := &lines[i]; line.Roundabout && line.drivable() && !line.OneWay && !r.tags.isRoundabout(*line.row) {
			rings = append(rings, line)
		}
	}
	turned := 0
	for _, ring := range connected(rings) {
		var points orb.MultiPoint
		for _, line := range ring {
			points = append(points, line.Line...)
		}
		centre := points.Bound().Center()
		flat := plane.At(centre)
		for _, line := range ring {
			// A line that does not go round the centre is an approach.
			if share := anticlockwiseShare(flat.FlatLine(line.Line)); math.Abs(share) > 0.5 {
				if share > 0 == keepleft.At(centre) {
					line.reverse()
				}
				line.OneWay, line.flow = true, with
				turned++
			}
		}
	}
	if turned > 0 {
		r.remark(fmt.Sprintf("the file gives no direction for %s of roundabout, so cars go round them as is the rule in this country", unit.Count(turned, "line")))
	}
}

// anticlockwiseShare returns how much of a path's length goes round the origin: 1 for all of it
// anticlockwise, and -1 for all of it clockwise.
func anticlockwiseShare(path plane.Path) float64 {
	round := 0.0
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		if radius := plane.Gap(orb.Point{}, plane.Between(a, b, 0.5)); radius > 0.01 {
			round += (a[0]*b[1] - a[1]*b[0]) / radius
		}
	}
	return round / path.Length()
}

// connected groups the lines whose ends lie together.
func connected(lines []*readLine) [][]*readLine {
	const cell = 1e-5 // of a degree, which is about a metre
	ends := func(line *readLine) (cells [2][2]int) {
		for i, p := range [2]orb.Point{line.Line[0], line.Line[len(line.Line)-1]} {
			cells[i] = [2]int{int(math.Floor(p[0] / cell)), int(math.Floor(p[1] / cell))}
		}
		return cells
	}
	at := map[[2]int][]*readLine{}
	for _, line := range lines {
		for _, end := range ends(line) {
			at[end] = append(at[end], line)
		}
	}
	var groups [][]*readLine
	seen := map[*readLine]bool{}
	for _, first := range lines {
		if seen[first] {
			continue
		}
		seen[first] = true
		group := []*readLine{first}
		for i := 0; i < len(group); i++ {
			for _, end := range ends(group[i]) {
				for near := range 9 {
					key := [2]int{end[0] + near%3 - 1, end[1] + near/3 - 1}
					for _, line := range at[key] {
						if !seen[line] {
							seen[line], group = true, append(group, line)
						}
					}
					delete(at, key)
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// checkContinuity tests the one-way column against the drawing. Where one block of a one-way street
// ends the next begins, so if they often meet head-on, the column has been misread.
func (r *reader) checkContinuity(lines []readLine) {
	if r.columns[FieldOneWay] == absent {
		return
	}
	type joint struct {
		at   orb.Point
		name string
	}
	arms := map[joint][2]int{}
	for i := range lines {
		if line := &lines[i]; line.OneWay && line.Name != "" && line.drivable() {
			for end, at := range [2]orb.Point{line.Line[0], line.Line[len(line.Line)-1]} {
				count := arms[joint{at, line.Name}]
				count[end]++
				arms[joint{at, line.Name}] = count
			}
		}
	}
	joints, headOn := 0, 0
	for _, count := range arms {
		if count[0]+count[1] == 2 {
			joints++
			if count[0] != 1 {
				headOn++
			}
		}
	}
	if headOn >= fewestWitnesses && 6*headOn > joints {
		r.remark(fmt.Sprintf("by the column %s, one-way streets change direction at %s of the %s where their blocks meet. "+
			"The lines may not be drawn the way that traffic runs. Check them on the map, or choose another one-way column",
			r.table.Columns[r.columns[FieldOneWay]], unit.Number(headOn), unit.Count(joints, "place")))
	}
}
