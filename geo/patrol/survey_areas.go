package patrol

import (
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// addAreas gives the survey's city its beats and its area of interest.
func (v *Survey) addAreas(ctx context.Context, c Coverage, kept Territories) error {
	city := v.City
	read := func(step *cache.Step[areas.File, areas.Polygons], from areas.File) ([]Beat, error) {
		if !given(from.File) {
			return nil, nil
		}
		found, err := step.Get(from, []source.File{from.File}, func() (areas.Polygons, error) {
			return areas.Read(ctx, from, city.Network)
		})
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(found.Shapes, func(b areas.Named) bool { return areas.HoldsAStreet(b.Shape, city.Network) }) {
			return nil, &source.InputError{
				File: from.File.Path, Fault: "no street lies inside its polygons",
				Cure: "Check that it is of the same city as the streets, and check its coordinate system",
			}
		}
		for _, note := range found.Notes {
			city.Warnings = append(city.Warnings, source.Warning{Text: note})
		}
		shapes := make([]Beat, len(found.Shapes))
		for i, shape := range found.Shapes {
			shapes[i] = Beat(shape)
		}
		return shapes, nil
	}
	parts, err := read(&v.kept.area, areas.File{File: c.AreaFile})
	if err != nil {
		return err
	}
	city.Area = slices.Clone(c.Area)
	for _, part := range parts {
		city.Area = append(city.Area, part.Shape...)
	}
	if len(c.Area) > 0 && !areas.HoldsAStreet(c.Area, city.Network) {
		return &source.InputError{File: "area", Fault: "no street that a car can reach lies inside it", Cure: "Move or widen it"}
	}
	if kept.Kept() {
		return city.addTerritories(kept)
	}
	if city.Beats, err = read(&v.kept.beats, areas.File{File: c.Beats, Column: c.BeatColumn}); err != nil {
		return err
	}
	city.warnOfStreetsInNoBeat("To leave out what is in no beat, give the beats' file as the area too")
	return nil
}

// inArea reports for each street whether it is in the area of interest.
func (c *City) inArea() []bool {
	if len(c.Area) == 0 {
		return slices.Repeat([]bool{true}, len(c.Network.Streets))
	}
	return areas.Inside(c.Area, c.Network.Streets)
}

// BeatOfStreets returns each street's index into c.Beats, or -1 if it is in none.
func (c *City) BeatOfStreets() []int {
	shapes := make([]orb.MultiPolygon, len(c.Beats))
	for i, beat := range c.Beats {
		shapes[i] = beat.Shape
	}
	return areas.OfStreets(shapes, c.Network.Streets)
}

func (c *City) warnOfStreetsInNoBeat(cure string) {
	if len(c.Beats) == 0 {
		return
	}
	inside := c.inArea()
	var places []orb.Point
	for id, beat := range c.BeatOfStreets() {
		if s := c.Network.Streets[id]; beat == areas.None && inside[id] && !s.Optional {
			places = append(places, s.PointAt(s.Length/2))
		}
	}
	if len(places) > 0 {
		c.Warnings = append(c.Warnings, source.Warning{
			Text:   fmt.Sprintf("%s in no beat will be covered by any car. %s", unit.Count(len(places), "block"), cure),
			Places: places,
		})
	}
}
