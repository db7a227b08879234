package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"beatplan/geo/crime"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

const mostHotStreets = 8

// brief is one page for an officer who knows the beat. The map gives way to the stops, and the hot
// streets take what room is left.
func (c car) brief(f *paper.Flow) {
	width := f.Body.Width
	if !c.header(f) {
		return
	}
	room := f.Room() - leastMap
	below := c.stopTable(width)
	if paper.Height(below...) > room {
		more := paragraph(width, paper.Plain("The car's pack lists the other stops."))
		below = append(fitting(below, room-more.Height), more)
	}
	if hot := fitting(c.hotStreets(width), room-paper.Height(below...)); len(hot) > 2 {
		below = append(below, hot...)
	}
	options := render.Options{Layers: render.Routes | render.Crime, Car: c.number, Legend: c.plan.City.Reports != nil}
	f.Add(c.mapBand(f.Room()-paper.Height(below...), options))
	f.Add(below...)
}

func fitting(bands []paper.Band, room float64) []paper.Band {
	for i, band := range bands {
		if room -= band.Height; room < 0 {
			return bands[:i]
		}
	}
	return bands
}

// hotStreet is the blocks of one name that a car drives.
type hotStreet struct {
	name    string
	weight  crime.Weight
	reports float64
	// hottest is the block with most crime, and pass the first drive along it.
	hottest street.ID
	pass    int
}

// hotStreets is a gap, a heading and a row for each of the route's streets with most crime.
func (c car) hotStreets(width float64) []paper.Band {
	table := paper.NewTable(width, paper.Column{Title: "Hot streets, and their hottest block"},
		paper.Column{Title: "Reports", Width: 60, Right: true}, paper.Column{Title: "Watch for", Width: 200})
	rows := []paper.Band{paper.Gap(spacing), table.Heading()}
	for _, hot := range c.hottest() {
		where := paper.Cell(paper.Bold(hot.name))
		if block := c.block(hot.pass); block != "" {
			where = append(where, paper.Plain(block))
		}
		rows = append(rows, table.Row(where, cell(unit.Number(int(hot.reports+0.5))), cell(c.guide.Kinds(hot.hottest))))
	}
	return rows
}

func (c car) hottest() []*hotStreet {
	var streets []*hotStreet
	byName, seen := map[string]*hotStreet{}, map[street.ID]bool{}
	tallies := c.plan.City.Crime
	for i, pass := range c.route.Passes {
		tally := tallies[pass.Street]
		if seen[pass.Street] || tally.Weight <= 0 {
			continue
		}
		seen[pass.Street] = true
		name := c.guide.Name(pass.Street)
		hot := byName[name]
		if hot == nil {
			hot = &hotStreet{name: name, hottest: pass.Street, pass: i}
			byName[name], streets = hot, append(streets, hot)
		}
		hot.weight += tally.Weight
		hot.reports += tally.Reports
		if tally.Weight > tallies[hot.hottest].Weight {
			hot.hottest, hot.pass = pass.Street, i
		}
	}
	// One report does not make a street hot, and must not be shown.
	streets = slices.DeleteFunc(streets, func(hot *hotStreet) bool { return hot.reports < 2 })
	slices.SortStableFunc(streets, func(a, b *hotStreet) int { return cmp.Compare(b.weight, a.weight) })
	return streets[:min(len(streets), mostHotStreets)]
}

// block words where along its street a pass lies.
func (c car) block(index int) string {
	pass := c.route.Passes[index]
	to := c.guide.Corner(pass)
	pass.Reverse = !pass.Reverse
	switch from := c.guide.Corner(pass); {
	case from != "" && to != "" && from != to:
		return fmt.Sprintf("from %s to %s", from, to)
	case from != "" || to != "":
		return "by " + cmp.Or(from, to)
	default:
		return ""
	}
}
