package patrol

import (
	"fmt"
	"slices"
	"strings"

	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/workload"
	"beatplan/geo/patrol/internal/zoning"
	"beatplan/geo/source"
	"beatplan/solver"
)

// shareBeats gives each beat its car or cars, as zones of the task's problem.
func (t *task) shareBeats(roster []Car) error {
	cars := make([]zoning.Car, len(roster))
	for i, car := range t.settings.Fleet.Territories.assign(roster) {
		vehicle := t.problem.Vehicles[i]
		cars[i] = zoning.Car{Time: workload.DrivingTime(vehicle), Beat: zoning.None}
		if car.Beat != "" {
			if cars[i].Beat = slices.IndexFunc(t.city.Beats, func(b Beat) bool { return strings.EqualFold(b.Name, car.Beat) }); cars[i].Beat < 0 {
				return t.city.noSuchBeat(car)
			}
		}
		if t.beatOf != nil {
			cars[i].Trips = t.trips.Through(vehicle.Start, vehicle.End)
		}
	}
	if t.beatOf == nil {
		return nil
	}
	zoneOfBeat, zoneOfCar := zoning.Share(t.problem, t.beatOf, len(t.city.Beats), cars)
	for id, beat := range t.beatOf {
		if beat != areas.None {
			t.problem.Edges[id].Zone = zoneOfBeat[beat]
		}
	}
	names := map[solver.Zone][]string{}
	for beat, zone := range zoneOfBeat {
		if zone != 0 {
			names[zone] = append(names[zone], t.city.Beats[beat].Name)
		}
	}
	t.beatsOfCar = make([][]string, len(roster))
	for i, zone := range zoneOfCar {
		t.problem.Vehicles[i].Zone, t.beatsOfCar[i] = zone, names[zone]
	}
	return nil
}

func (c *City) noSuchBeat(car Car) error {
	cure := "Add a file of beats"
	if len(c.Beats) > 0 {
		names := make([]string, len(c.Beats))
		for i, beat := range c.Beats {
			names[i] = beat.Name
		}
		cure = "Choose one of " + strings.Join(names, ", ")
	}
	return &source.InputError{File: car.Name, Fault: fmt.Sprintf("there is no beat %q", car.Beat), Cure: cure}
}
