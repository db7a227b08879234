package patrol

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/street"
)

// Stale reports whether the plan was made for other streets, crime or cars than these. Names, the
// date, the seed and the search time do not count, and nor does a setting that changed nothing in
// the city. The date and starting time do count if they put a route's turn in the hours of a ban.
// Keeping the plan's own territories does not.
func (p *Plan) Stale(city *City, s Settings) bool {
	if city != nil && s.Fleet.Territories.Kept() && len(p.City.Beats) == 0 && p.Days == 1 && len(p.strays(s.Fleet.Territories)) == 0 {
		without := *city
		city, without.Beats, s.Fleet.Territories = &without, nil, Territories{}
	}
	return city == nil || !sameCity(p.City, city) || s.normalised().Changes(p.settings.normalised())&OnRoutes != 0 || p.breaksBanIn(s)
}

// normalised makes settings equal that ask for the same routes in different ways.
func (s Settings) normalised() Settings {
	s.Fleet.Cars, s.Fleet.Minutes = s.Fleet.Roster(len(s.Stations)), 0
	for i := range s.Fleet.Cars {
		s.Fleet.Cars[i].Name = ""
	}
	if s.Shift.Rotate {
		s.Shift.Days = 0
	}
	return s
}

func sameCity(a, b *City) bool {
	return a == b || sameStreets(a.Network, b.Network) &&
		slices.Equal(a.Network.Stations, b.Network.Stations) &&
		slices.EqualFunc(a.Network.Bans, b.Network.Bans, street.Ban.Equal) && slices.Equal(a.Network.Allowed, b.Network.Allowed) &&
		slices.EqualFunc(a.Network.Streets, b.Network.Streets, func(s, t street.Street) bool {
			return s.Name == t.Name && s.Class == t.Class && s.Optional == t.Optional &&
				alike(s.Priority, t.Priority) && alike(s.Value, t.Value) && alike(s.SpeedLimit, t.SpeedLimit)
		}) &&
		slices.EqualFunc(a.Crime, b.Crime, func(s, t crime.Tally) bool { return alike(s.Weight, t.Weight) && alike(s.Forecast, t.Forecast) }) &&
		slices.EqualFunc(a.Beats, b.Beats, func(s, t Beat) bool { return s.Name == t.Name && orb.Equal(s.Shape, t.Shape) }) &&
		a.Area.Equal(b.Area)
}

// sameStreets reports whether a route in one network is the same route in the other.
func sameStreets(a, b *street.Network) bool {
	return a == b || slices.EqualFunc(a.Streets, b.Streets, func(s, t street.Street) bool {
		return s.From == t.From && s.To == t.To && s.OneWay == t.OneWay && alike(s.Length, t.Length)
	})
}

// alike forgives the last digits, in which processors differ.
func alike[T ~float64](a, b T) bool {
	return math.Abs(float64(a-b)) <= 1e-6*max(1, math.Abs(float64(a)))
}
