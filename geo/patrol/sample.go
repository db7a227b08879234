package patrol

import (
	"beatplan/geo/sample"
	"beatplan/geo/source"
)

// Sample returns settings that plan the bundled, fictional town.
func Sample() Settings {
	s, town := Defaults(), sample.Default()
	s.Name, s.Streets.File, s.Reports.Files = town.Name, town.Roads, []source.File{town.Reports}
	s.Fleet.Count, s.Fleet.Minutes = town.Cars, town.Minutes
	for _, station := range town.Stations {
		s.Stations = append(s.Stations, Station{Name: station.Name, At: station.At})
	}
	return s
}
