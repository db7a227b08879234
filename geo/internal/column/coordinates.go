package column

import (
	"math"
	"strings"

	"beatplan/geo/internal/coordinate"
)

// otherPeople head the columns that are about someone's home, and not about the scene.
const otherPeople = `victim vict vic suspect susp offender arrestee defendant complainant caller witness rp owner
	home residence mailing domicilio`

func (f *finder) findCoordinates() {
	if len(f.choice[Coordinates]) > 0 {
		return
	}
	given := f.choice
	for _, axes := range [][2]string{
		{"lat latitud* breitengrad", "lon long lng longitud* langengrad"},
		{"y ycoord* coordy* coordenaday pointy geoy mapy ypos* northing", "x xcoord* coordx* coordenadax pointx geox mapx xpos* easting"},
	} {
		f.pick(Latitude, axisScore(axes[0]))
		f.pick(Longitude, axisScore(axes[1]))
		if f.choice.Has(Latitude) && f.choice.Has(Longitude) {
			return
		}
		f.choice = given
	}
	f.pick(Coordinates, func(c *column) float64 {
		share := c.share(isPair)
		return points(share >= 0.2 && !c.says(otherPeople), share)
	})
	if !f.choice.Has(Coordinates) && given[Latitude] == nil && given[Longitude] == nil {
		f.findUnnamedAxes()
	}
}

func axisScore(names string) func(*column) float64 {
	return func(c *column) float64 {
		if !c.says(names) || c.says(otherPeople) || c.share(isCoordinate) < 0.2 {
			return 0
		}
		// Of "Latitude" and "Station latitude", the plainer heading is the report's.
		return 1 / float64(len(c.words))
	}
}

// findUnnamedAxes takes two neighbouring columns of precise degrees, latitude first if it can be.
func (f *finder) findUnnamedAxes() {
	fits := func(c *column) bool { return f.free(c) && !c.says(otherPeople) && c.share(isPreciseDegrees) >= 0.5 }
	for i := 1; i < len(f.columns); i++ {
		first, second := f.columns[i-1], f.columns[i]
		if !fits(first) || !fits(second) {
			continue
		}
		if first.share(isNoLatitude) > 0.5 {
			first, second = second, first
		}
		f.choice[Latitude], f.choice[Longitude] = []int{first.index}, []int{second.index}
		return
	}
}

func isCoordinate(cell string) bool {
	_, ok := coordinate.One(cell)
	return ok
}

func isPreciseDegrees(cell string) bool {
	value, ok := coordinate.One(cell)
	mark := strings.IndexAny(cell, ".,°")
	return ok && math.Abs(value) <= 180 && mark >= 0 && len(cell)-mark > 3
}

// isNoLatitude also turns away Antarctica, which is where the longitudes of America's east coast would lie.
func isNoLatitude(cell string) bool {
	value, _ := coordinate.One(cell)
	return value < -60 || value > 90
}

// isPair turns away lists of small whole numbers, such as "12, 14".
func isPair(cell string) bool {
	p, ok := coordinate.Pair(cell)
	return ok && (p[0] != math.Trunc(p[0]) || min(math.Abs(p[0]), math.Abs(p[1])) > 10_000)
}
