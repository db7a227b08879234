package export

import (
	"io"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

type territoryProperties struct {
	// Beat is a column by which the file can be opened as beats.
	Beat string `json:"beat"`
	// Car is empty where the fleet has since lost the car.
	Car string `json:"car_name,omitempty"`
}

// Territories writes the territories that the settings keep as GeoJSON. They were drawn round a
// network, whose credit they carry.
func Territories(path string, s patrol.Settings, network *street.Network) error {
	roster, beats := s.Fleet.Roster(len(s.Stations)), s.Fleet.Territories.Beats()
	return atomicfile.Write(path, func(w io.Writer) error {
		return writeFeatures(w, network, func(yield func(territoryProperties, orb.MultiPolygon) bool) {
			for car, shape := range s.Fleet.Territories.Shapes {
				if len(shape) == 0 {
					continue
				}
				properties := territoryProperties{Beat: beats[0].Name}
				if beats = beats[1:]; car < len(roster) {
					properties.Car = roster[car].Name
				}
				if !yield(properties, shape) {
					return
				}
			}
		})
	})
}
