package column

import (
	"slices"
	"strings"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/words"
)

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
	street := f.first(Address)
	f.pick(CrossStreet, func(c *column) float64 { return points(c.says(crossHeadings) && c.share(isNumber) < 0.5, 1) })
	if street.share(startsWithHouseNumber) < 0.3 {
		f.findAddressPieces()
	}
}

// findTown takes a column headed as a town or, without headings, the one between an address and a state.
func (f *finder) findTown() {
	if !f.choice.Has(Address) {
		return
	}
	isState := func(cell string) bool {
		return len(cell) == 2 && strings.Trim(cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	}
	f.pick(Town, func(c *column) float64 {
		named := slices.ContainsFunc(c.words, func(word string) bool { return townWords[word] }) && !c.says(otherPeople) &&
			!c.says("council district ward limit* owned neighb* code id")
		placed := c.key == "" && c == f.after(Address) && c.index+1 < len(f.columns) && f.columns[c.index+1].share(isState) > 0.9
		return points((named || placed) && c.share(isWorded) > 0.5, 1/float64(1+len(c.words)))
	})
}

var townWords = words.SetOf("city town township municipality muni locality ciudad municipio ville commune")

// findAddressPieces puts the columns of number, direction and kind round that of the street's name.
func (f *finder) findAddressPieces() {
	for _, piece := range []struct {
		score  func(*column) float64
		before bool
	}{
		{compassScore("streetdirection streetdir stdir predir predirection prefix streetprefix dir direction"), true},
		{houseNumberScore, true},
		{streetTypeScore, false},
		{compassScore("postdir postdirection sufdir suffix streetsuffix quadrant quad"), false},
	} {
		if c := f.best(piece.score); c != nil && piece.before {
			f.choice[Address] = slices.Insert(f.choice[Address], 0, c.index)
		} else if c != nil {
			f.choice[Address] = append(f.choice[Address], c.index)
		}
	}
}

func compassScore(headings string) func(*column) float64 {
	return func(c *column) float64 { return points(c.is(headings) && c.share(address.IsDirection) > 0.5, 1) }
}

func streetTypeScore(c *column) float64 {
	return points(c.is("streettype sttype streetsuffix suffix") && c.share(address.IsDirection) <= 0.5, 1)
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
