package street

import (
	"cmp"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/source"
)

// readLine is a centerline with what the reader still needs to know of it.
type readLine struct {
	Centerline
	row *source.Row
	// flow is unstated where the file does not say which way traffic runs.
	flow flow
	// chosen is the treatment that classifier.of gives it.
	chosen Treatment
}

// describe returns all that a row says but its line.
func (r *reader) describe(row *source.Row) readLine {
	way := r.way(*row)
	kind, chosen := r.kind(*row, way)
	c := Centerline{Street: Street{
		Name: r.name(*row), Class: kind.class, Roundabout: kind.roundabout || r.tags.isRoundabout(*row),
		SpeedLimit: r.speedLimit(*row), Value: r.baseValue(*row),
		Left: r.numbers(*row, FieldLeftFrom, FieldLeftTo), Right: r.numbers(*row, FieldRightFrom, FieldRightTo),
	}}
	if c.Level, c.EndLevels = r.level(*row); c.Level == 0 {
		c.Level = kind.level
	}

	// A direction that is more restricted than the other is not driven.
	flow := r.flow(*row)
	if way.Forward > way.Backward && (flow != with || way.Forward == osmcar.Closed) {
		flow = flow.without(with)
	} else if way.Backward > way.Forward && (flow != against || way.Backward == osmcar.Closed) {
		flow = flow.without(against)
	}
	access := min(way.Forward, way.Backward)
	switch flow {
	case with:
		access = way.Forward
	case against:
		access = way.Backward
	}
	access = max(access, r.restrictions.strictest(*row), kind.access)

	c.OneWay = flow.isOneWay()
	c.Closed = access == osmcar.Closed || flow == noTraffic
	c.Optional = access == osmcar.Private || c.Class == Alley || !c.TakesCrime() && chosen != TreatRequired
	if way.PartTime && c.drivable() {
		r.partTime++
	}
	return readLine{Centerline: c, row: row, flow: flow, chosen: chosen}
}

func (r *reader) way(row source.Row) osmcar.Way {
	if r.options.Columns[FieldAccess] == NoColumn {
		return osmcar.Way{}
	}
	column := r.columns[FieldAccess]
	return r.tags.way(row, r.access[row.Cell(column)], column == absent || r.heading(column) == "access")
}

// kind returns what a row's line is, and the user's treatment of that, if any.
func (r *reader) kind(row source.Row, way osmcar.Way) (roadKind, Treatment) {
	kind, chosen := r.classes.of(row)
	switch {
	case kind.class == Path && chosen == "" && way.Admitted && osmOpenable[row.Cell(r.tags.highway)]:
		kind.class = Alley
	case kind.class == "" || kind.class == Local:
		kind.class = cmp.Or(r.mains[r.cell(row, FieldMain)], Local)
	}
	if r.tags.isNoRoad(row) && r.columns[FieldClass] != absent {
		kind.class = Path
	}
	return kind, chosen
}

func (r *reader) baseValue(row source.Row) float64 {
	cell := r.cell(row, FieldValue)
	if source.Missing(cell) {
		return 0
	}
	value, ok := r.value(cell)
	if !ok || value < 0 {
		r.unreadable = append(r.unreadable, row)
		return 0
	}
	return value
}
