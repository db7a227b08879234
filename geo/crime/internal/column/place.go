package column

import (
	"math"
	"slices"
	"strings"

	"beatplan/geo/crime/internal/address"
	"beatplan/geo/crime/internal/coordinate"
)

// otherPeople head the columns that are about someone's home, and not about the scene.
const otherPeople = "victim suspect offender arrestee complainant home mailing"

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
	for i := 1; i < len(f.columns); i++ {
		first, second := f.columns[i-1], f.columns[i]
		if !f.free(first) || !f.free(second) || first.share(isPreciseDegrees) < 0.5 || second.share(isPreciseDegrees) < 0.5 {
			continue
		}
		if first.share(isBeyondThePoles) > 0.5 {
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

func isBeyondThePoles(cell string) bool {
	value, _ := coordinate.One(cell)
	return math.Abs(value) > 90
}

// isPair turns away lists of small whole numbers, such as "12, 14".
func isPair(cell string) bool {
	p, ok := coordinate.Pair(cell)
	return ok && (p[0] != math.Trunc(p[0]) || min(math.Abs(p[0]), math.Abs(p[1])) > 10_000)
}

func (f *finder) findAddress() {
	const crossHeadings = "cross xstreet intersecting street2 secondstreet"
	if f.choice[Address] != nil {
		return
	}
	f.pick(Address, func(c *column) float64 {
		if c.says(otherPeople) || c.says(crossHeadings) || c.says("email ip") {
			return 0
		}
		share := c.share(address.LooksLike)
		named := c.says("address addr* adresse direccion street streetname calle rue") && c.share(isNumber) < 0.5
		if share < 0.3 && (!named || len(c.cells) == 0) {
			return 0
		}
		return share + points(named, 0.2) + points(c.says("location block blk* lugar ubicacion"), 0.1)
	})
	if !f.choice.Has(Address) {
		return
	}
	street := f.columns[f.choice[Address][0]]
	f.pick(CrossStreet, func(c *column) float64 { return points(c.says(crossHeadings) && c.share(isNumber) < 0.5, 1) })
	if street.share(startsWithHouseNumber) >= 0.3 {
		return
	}
	// The address is spread over columns: number, direction, name and kind.
	for _, piece := range []struct {
		score  func(*column) float64
		before bool
	}{
		{func(c *column) float64 { return points(c.is("streetdirection streetdir stdir predir prefix"), 1) }, true},
		{houseNumberScore, true},
		{func(c *column) float64 { return points(c.is("streettype sttype streetsuffix suffix"), 1) }, false},
	} {
		if c := f.best(piece.score); c != nil && piece.before {
			f.choice[Address] = slices.Insert(f.choice[Address], 0, c.index)
		} else if c != nil {
			f.choice[Address] = append(f.choice[Address], c.index)
		}
	}
}

func houseNumberScore(c *column) float64 {
	named := c.says("house address addr* civic") || c.is("block blk blocknumber blockrange hundredblock 100block number numero") ||
		c.says("street st") && c.says("number num* no nbr")
	return points(named && !c.says(otherPeople) && c.share(startsWithHouseNumber) > 0.5, 1)
}

func startsWithHouseNumber(cell string) bool {
	first, _, _ := strings.Cut(cell, " ")
	return first != "" && strings.Trim(first, "0123456789xX-") == ""
}
