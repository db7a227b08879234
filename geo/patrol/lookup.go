package patrol

import (
	"cmp"
	"slices"

	"beatplan/geo/crime"
	"beatplan/geo/street"
)

// Visit is one car's pass of a street.
type Visit struct {
	// Route is an index into Plan.Routes.
	Route int
	Pass
}

// Visits lists the passes of a street, the earliest first.
func (p *Plan) Visits(id street.ID) []Visit {
	var visits []Visit
	for r, route := range p.Routes {
		for _, pass := range route.Passes {
			if pass.Street == id {
				visits = append(visits, Visit{r, pass})
			}
		}
	}
	slices.SortStableFunc(visits, func(a, b Visit) int { return cmp.Compare(a.Begins, b.Begins) })
	return visits
}

// HotStreet is one row of the table of the hottest streets.
type HotStreet struct {
	Street street.ID
	crime.Tally
	// CrimeShare and LengthShare are of this street together with all hotter ones.
	CrimeShare, LengthShare float64
}

// Hottest lists the streets that have crime, the most first.
func (c *City) Hottest() []HotStreet {
	return c.hottestBy(func(t crime.Tally) crime.Weight { return t.Weight })
}

// HottestForecast is Hottest by the weight to be expected. It is empty where the city has no forecast.
func (c *City) HottestForecast() []HotStreet {
	return c.hottestBy(func(t crime.Tally) crime.Weight { return t.Forecast })
}

func (c *City) hottestBy(weight func(crime.Tally) crime.Weight) []HotStreet {
	var hot []HotStreet
	var allCrime, allLength, crime, length float64
	for id, tally := range c.Crime {
		allCrime += float64(weight(tally))
		allLength += float64(c.Network.Streets[id].Length)
		if weight(tally) > 0 {
			hot = append(hot, HotStreet{Street: street.ID(id), Tally: tally})
		}
	}
	slices.SortStableFunc(hot, func(a, b HotStreet) int { return cmp.Compare(weight(b.Tally), weight(a.Tally)) })
	for i, row := range hot {
		crime += float64(weight(row.Tally))
		length += float64(c.Network.Streets[row.Street].Length)
		hot[i].CrimeShare, hot[i].LengthShare = min(crime/allCrime, 1), min(length/allLength, 1)
	}
	return hot
}
