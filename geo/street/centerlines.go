package street

import (
	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Centerlines is a street file as it was read, before its lines are snapped together.
type Centerlines struct {
	// Name names the file in messages, without its folder.
	Name string `json:"name"`
	// Attribution is the credit that OpenStreetMap's streets need, and is empty for others.
	Attribution string `json:"attribution,omitempty"`
	// Features counts the file's records. Each gave one or more Lines, or is counted in Skipped.
	Features int            `json:"features"`
	Skipped  map[Reason]int `json:"skipped,omitempty"`
	Lines    []Centerline   `json:"lines"`
	// TurnBans and Barriers lie on points of the lines. Only OpenStreetMap's own formats have them.
	TurnBans []source.TurnBan `json:"turn_bans,omitempty"`
	Barriers []orb.Point      `json:"barriers,omitempty"`
	// CutAtBridges is set where lines on different levels may share a point that is no junction.
	CutAtBridges bool `json:"cut_at_bridges,omitempty"`

	// Columns holds the column that was used for each field that has one.
	Columns map[Field]string `json:"columns,omitempty"`
	// Classes lists the values of every column that says what a line is, column by column.
	Classes []ClassValue `json:"classes,omitempty"`
	// Header and Preview are the file's column names and its first rows.
	Header   []string         `json:"header,omitempty"`
	Preview  [][]string       `json:"preview,omitempty"`
	Warnings []source.Warning `json:"warnings,omitempty"`
}

// Centerline is one line of the file. Its From, To and Length are not set.
type Centerline struct {
	Street
	// Closed is set where the file says that cars may not use a road.
	Closed bool `json:"closed,omitempty"`
	// Level is above 0 on a bridge and below 0 in a tunnel.
	Level int `json:"level,omitempty"`
	// EndLevels are the levels of its first and its last point. Ends on different levels do not meet.
	EndLevels [2]int `json:"end_levels,omitzero"`
}

func (c *Centerline) reverse() {
	c.Street, c.EndLevels = c.reversed(), [2]int{c.EndLevels[1], c.EndLevels[0]}
}

func (c *Centerline) drivable() bool { return !c.Closed && c.Class != Path }

func (c *Centerlines) lineStrings() []orb.LineString {
	lines := make([]orb.LineString, len(c.Lines))
	for i := range c.Lines {
		lines[i] = c.Lines[i].Line
	}
	return lines
}

// ReadOptions overrides what Read finds unaided.
type ReadOptions struct {
	// Columns names the column for a field, or NoColumn.
	Columns map[Field]string `json:"columns,omitempty"`
	// Classes gives a treatment to a class. A key is a value of any class column, or a ClassValue.Key.
	Classes map[string]Treatment `json:"classes,omitempty"`
	// SpeedUnit is the unit of speed limits that state none. If it is empty, Read works it out.
	SpeedUnit unit.System `json:"speed_unit,omitempty"`
	// Near is roughly where the streets lie, if that is known. It serves only to propose a
	// coordinate system for a file that declares none.
	Near orb.Bound `json:"-"`
}
