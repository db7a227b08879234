// Package street reads road centerlines and snaps them into a network that a car can drive.
// All points are WGS 84 longitude and latitude.
package street

import (
	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

type (
	// ID is an index into Network.Streets.
	ID int32
	// NodeID is an index into Network.Nodes.
	NodeID int32
)

// Class is the kind of road.
type Class string

// The values of Class.
const (
	Local    Class = "local"
	Main     Class = "main"
	Motorway Class = "motorway"
	Ramp     Class = "ramp"
	Alley    Class = "alley"
	// Path is anything that is not for cars: a footway, a railway, a line that is not built.
	Path Class = "path"
)

// Reason is why a street is not in the network.
type Reason string

// The values of Reason.
const (
	Unreachable Reason = "unreachable"
	NotDrivable Reason = "not_drivable"
	Excluded    Reason = "excluded"

	// The rest are only counted, for they leave nothing to draw.

	Duplicate  Reason = "duplicate"
	NoLine     Reason = "no_line"
	TooShort   Reason = "too_short"
	Unreadable Reason = "unreadable"
)

// Network is the streets that a car can reach from a station and return from.
type Network struct {
	Nodes   []orb.Point `json:"nodes"`
	Streets []Street    `json:"streets"`
	// Omitted are the streets that the file has and the network lacks.
	Omitted []Omitted `json:"omitted,omitempty"`
	// Bans are those of the file and of corrections, and Allowed the turns that corrections allow.
	Bans    []Ban  `json:"bans,omitempty"`
	Allowed []Turn `json:"allowed,omitempty"`
	// Barriers are the places of the nodes at which a barrier ends a street.
	Barriers []orb.Point `json:"barriers,omitempty"`
	// Stations holds the node on the street outside each station, in the order given.
	Stations []NodeID         `json:"stations,omitempty"`
	Summary  Summary          `json:"summary"`
	Warnings []source.Warning `json:"warnings,omitempty"`
}

// Street is the stretch of one road between two nodes. A one-way street runs From → To.
type Street struct {
	From       NodeID         `json:"from,omitempty"`
	To         NodeID         `json:"to,omitempty"`
	Line       orb.LineString `json:"line"`
	Length     unit.Metres    `json:"metres,omitempty"`
	Name       string         `json:"name,omitempty"`
	Class      Class          `json:"class"`
	OneWay     bool           `json:"one_way,omitempty"`
	Roundabout bool           `json:"roundabout,omitempty"`
	// Optional streets may be driven but need not be: private and gated roads, alleys,
	// motorways, ramps, and those that a correction made so.
	Optional bool `json:"optional,omitempty"`
	// Link is set where a correction drew the street, and not the file.
	Link bool `json:"link,omitempty"`
	// Priority is the benefit that corrections add to the street.
	Priority float64 `json:"priority,omitempty"`
	// Value is the street's share, by length, of the number in the column that the user chose as
	// a base benefit, such as population.
	Value float64 `json:"value,omitempty"`
	// SpeedLimit is 0 where it is unknown.
	SpeedLimit unit.KMH `json:"speed_limit,omitempty"`
	// Left and Right are the house numbers on each side, looking From → To.
	Left  Numbers `json:"left,omitzero"`
	Right Numbers `json:"right,omitzero"`
}

// TakesCrime reports whether the street can have reports and benefit of its own. Those beside a
// motorway, a ramp or a link belong to the streets round it.
func (s Street) TakesCrime() bool { return s.Class != Motorway && s.Class != Ramp && !s.Link }

// Numbers are the house numbers at the start and the end of one side of a street; both are 0
// where the side has none.
type Numbers struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// Omitted is a street that is left out. Its From and To mean nothing.
type Omitted struct {
	Street
	Reason Reason `json:"reason"`
	// CutOffBy is set where the street is Unreachable only because of an obstacle.
	CutOffBy Obstacle `json:"cut_off_by,omitempty"`
}

// Summary accounts for every feature of the file.
type Summary struct {
	Features int         `json:"features"`
	Streets  int         `json:"streets"`
	OneWay   int         `json:"one_way"`
	Metres   unit.Metres `json:"metres"`
	// TurnBans and Barriers count those of the network.
	TurnBans int `json:"turn_bans,omitempty"`
	Barriers int `json:"barriers,omitempty"`
	// LeftOut also counts merged duplicate lines and features without a line.
	LeftOut map[Reason]int `json:"left_out"`
	// Columns and Classes are those of the Centerlines.
	Columns map[Field]string `json:"columns,omitempty"`
	Classes []ClassValue     `json:"classes,omitempty"`
	// Attribution is that of the Centerlines.
	Attribution string `json:"attribution,omitempty"`
}
