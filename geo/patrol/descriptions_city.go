package patrol

import (
	"fmt"
	"math"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// The settings here say how files become a city.

const fromFile = "Tell from the file"

var dateOrderChoices = []Choice{{"", fromFile}, {string(crime.MonthFirst), "Month first"}, {string(crime.DayFirst), "Day first"}, {string(crime.YearFirst), "Year first"}}

var streetSettings = []Setting{{
	Key: "roads", Arg: "FILE", Label: "Street file", Help: "road centerlines: GeoJSON, Shapefile, GeoPackage or OpenStreetMap",
	field: at(func(s *Settings) *source.File { return &s.Streets.File }),
}, {
	Key: "roads-column", Arg: "FIELD=COLUMN", Label: "Columns", Help: "use this column, or - for none",
	field: at(func(s *Settings) *map[street.Field]string { return &s.Streets.Read.Columns }),
}, {
	Key: "road-class", Arg: "VALUE=HOW", Label: "Road classes", aliases: []string{"road classes"},
	Help:  "treat the lines of one class as required, optional, motorway, ramp or not_drivable; may be repeated",
	field: at(func(s *Settings) *map[string]street.Treatment { return &s.Streets.Read.Classes }),
}, {
	Key: "speed-limits", Kind: KindChoice, Arg: "km|mi", Label: "Speed limits are in", Help: "the unit of speed limits that state none",
	Choices: []Choice{{"", fromFile}, {string(unit.Miles), "mph"}, {string(unit.Kilometres), "km/h"}},
	field:   at(func(s *Settings) *unit.System { return &s.Streets.Read.SpeedUnit }),
}, {
	Key: "snap", Kind: KindNumber, Arg: "METRES", Label: "Snap ends within", Help: "line ends this close meet",
	Most: float64(street.MaxSnap), Unit: UnitMetres,
	field: preset(func(s *Settings) *unit.Metres { return &s.Streets.Snap }, street.DefaultSnap),
}, {
	Key: "join-crossings", Kind: KindSwitch, Label: "Join lines wherever they cross", Help: "make a junction wherever lines cross",
	field: at(func(s *Settings) *bool { return &s.Streets.JoinCrossings }),
}, {
	Key: "close", Arg: "LAT,LON", Label: "Corrections", Help: "close the street at this place; may be repeated",
	field: at(func(s *Settings) *[]street.Correction { return &s.Streets.Corrections }),
}, {
	Key: "station", Affects: OnLabels, Arg: "LAT,LON[,NAME]", Label: "Stations", Help: "where cars start, or in place of LAT,LON an address or a crossing such as \"Elm St & Oak St\"; may be repeated",
	aliases: []string{"station", "Station", "number of stations"},
	field:   at(func(s *Settings) *[]Station { return &s.Stations }),
}}

var reportSettings = []Setting{{
	Key: "crimes", Arg: "FILE", Label: "Report files", Help: "crime reports: CSV, Excel or a file of points; may be repeated",
	field: at(func(s *Settings) *[]source.File { return &s.Reports.Files }),
}, {
	Key: "crimes-column", Arg: "FIELD=COLUMN", Label: "Columns", Help: "use this column, or - for none",
	field: at(func(s *Settings) *crime.Columns { return &s.Reports.Read.Columns }),
}, {
	Key: "date-order", Kind: KindChoice, Arg: "ORDER", Label: "Dates are written", Help: "how to read 03/04/2025: dmy, mdy, ymd",
	Choices: dateOrderChoices,
	field:   at(func(s *Settings) *crime.DateOrder { return &s.Reports.Read.DateOrder }),
}, {
	Key: "time-zone", Kind: KindText, Arg: "NAME", Label: "Times marked UTC",
	Help:  "move times marked as UTC to this zone, such as America/Chicago or Local",
	field: at(func(s *Settings) *string { return &s.Reports.Read.TimeZone }),
}, {
	Key: "rounding", Kind: KindChoice, Arg: "HOW", Label: "“1200 block” means", Help: "how the agency rounds block numbers: down, nearest",
	Choices: []Choice{{"", fromFile}, {string(crime.RoundDown), "1200 to 1299"}, {string(crime.RoundNearest), "1150 to 1249"}},
	aliases: []string{"block rounding"},
	field:   at(func(s *Settings) *crime.Rounding { return &s.Reports.Join.Rounding }),
}, {
	Key: "join", Kind: KindNumber, Arg: "METRES", Label: "Furthest from a street", Help: "a report further from every street is left out",
	Most: math.Inf(1), Unit: UnitMetres, aliases: []string{"join distance"},
	field: preset(func(s *Settings) *unit.Metres { return &s.Reports.Join.Within }, crime.DefaultWithin),
}, {
	Key: "weight", Arg: "TYPE=N", Label: "Weights", Help: "the weight of one offence type; may be repeated",
	aliases: []string{"weight of "},
	field:   at(func(s *Settings) *crime.Weights { return &s.Reports.Join.Weights }),
}, {
	Key: "exclude", Arg: "LAT,LON[,METRES]", Label: "Excluded places",
	Help:    fmt.Sprintf("leave out the reports at a place, within %g m unless given; may be repeated", crime.DefaultExclusionRadius),
	aliases: []string{"excluded place"},
	field:   at(func(s *Settings) *[]crime.Exclusion { return &s.Reports.Join.Exclusions }),
}}

var periodSettings = []Setting{{
	Key: "from", Kind: KindDate, Arg: "DATE", Label: "From date", Hint: "YYYY-MM-DD", Help: "the first day, such as 2025-01-01",
	aliases: []string{"period"},
	field:   at(func(s *Settings) *string { return &s.Reports.Join.Period.From }),
}, {
	Key: "to", Kind: KindDate, Arg: "DATE", Label: "To date", Hint: "YYYY-MM-DD", Help: "the last day",
	aliases: []string{"period"},
	field:   at(func(s *Settings) *string { return &s.Reports.Join.Period.To }),
}, {
	Key: "weekdays", PerShift: true, Arg: "DAYS", Label: "Days of the week", Help: "days of the week, such as mon-fri or fri,sat",
	aliases: []string{"days of the week"},
	field:   at(func(s *Settings) *[]time.Weekday { return &s.Reports.Join.Period.Days }),
}, {
	Key: "hours", PerShift: true, Arg: "FROM-TO", Label: "Hours", Help: "hours of the day, such as 22:00-06:00",
	field: at(func(s *Settings) *crime.Hours { return &s.Reports.Join.Period.Hours }),
}, {
	Key: "only", Arg: "COLUMN=VALUE", Label: "Filters", Help: "keep only the rows with this value; may be repeated",
	aliases: []string{"report filter"},
	field:   at(func(s *Settings) *crime.Filter { return &s.Reports.Join.Only }),
}, {
	Key: "skip", Arg: "COLUMN=VALUE", Label: "Filters", Help: "leave out the rows with this value; may be repeated",
	aliases: []string{"report filter"},
	field:   at(func(s *Settings) *crime.Filter { return &s.Reports.Join.Skip }),
}, {
	Key: "half-life", Kind: KindNumber, Arg: "DAYS", Label: "Half-life in days (0: no fading)", Help: "older reports fade to half in this time",
	Most: math.Inf(1), aliases: []string{"half-life"},
	field: at(func(s *Settings) *crime.Days { return &s.Reports.Join.HalfLife }),
}, {
	Key: "risk", Kind: KindChoice, Arg: "reports|forecast", Label: "Aim the cars by", mayBeEmpty: true,
	Help:    "a street's benefit: the weight of its own reports, or the weight to be expected",
	Choices: []Choice{{string(RiskReports), "The reports"}, {string(RiskForecast), "A forecast"}},
	field:   preset(func(s *Settings) *Risk { return &s.Benefit.Risk }, RiskReports),
}}

var areaSettings = []Setting{{
	Key: "beats", Arg: "FILE", Label: "Beats", Help: "polygons: each beat gets its own car or cars",
	field: at(func(s *Settings) *source.File { return &s.Coverage.Beats }),
}, {
	Key: "beats-column", Kind: KindText, Arg: "COLUMN", Label: "Column of beat names", Help: "the column that names the beats",
	field: at(func(s *Settings) *string { return &s.Coverage.BeatColumn }),
}, {
	Key: "area", Arg: "FILE", Label: "Area file", Help: "polygons: cover only the streets inside",
	field: at(func(s *Settings) *source.File { return &s.Coverage.AreaFile }),
}, {
	Key: "box", Arg: "LAT,LON,LAT,LON", Label: "Drawn area", Help: "cover only the streets between two corners; may be repeated",
	aliases: []string{"area"},
	field:   at(func(s *Settings) *orb.MultiPolygon { return &s.Coverage.Area }),
}}
