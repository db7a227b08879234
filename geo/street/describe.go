package street

import (
	"cmp"

	"beatplan/geo/source"
)

// describe returns all that a row says but its line, and which way traffic runs along that.
func (r *reader) describe(row source.Row) (Centerline, flow) {
	kind := r.classes[r.cell(row, FieldClass)]
	c := Centerline{Level: r.tags.level(row), Street: Street{
		Name: r.name(row), Class: kind.class, Roundabout: kind.roundabout || r.tags.isRoundabout(row),
		SpeedLimit: r.speeds[r.cell(row, FieldSpeed)], Value: r.baseValue(row),
		Left: r.numbers(row, FieldLeftFrom, FieldLeftTo), Right: r.numbers(row, FieldRightFrom, FieldRightTo),
	}}
	switch {
	case r.tags.isNoRoad(row) && r.columns[FieldClass] != absent:
		c.Class = Path
	case c.Class == "" || c.Class == Local:
		c.Class = cmp.Or(r.mains[r.cell(row, FieldMain)], Local)
	}
	if c.Level == 0 {
		c.Level = kind.level
	}

	flow := r.flows[r.cell(row, FieldOneWay)]
	if flow == unstated && r.options.Columns[FieldOneWay] != NoColumn && (c.Roundabout || r.tags.isMotorway(row)) {
		flow = with
	}
	c.OneWay = flow.isOneWay()

	access := r.access[r.cell(row, FieldAccess)]
	if r.options.Columns[FieldAccess] != NoColumn {
		access = r.tags.accessForPolice(row, access)
	}
	access = max(access, r.status[r.cell(row, FieldStatus)], kind.access)
	c.Closed = access == closed || flow == noTraffic
	c.Optional = access == private || c.Class == Alley || c.Class == Motorway || c.Class == Ramp
	return c, flow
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
