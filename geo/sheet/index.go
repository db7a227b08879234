package sheet

import (
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"beatplan/geo/sheet/internal/paper"
)

// seenMark follows the name of a street that is only looked into.
const seenMark = " (look in)"

// checklistColumn is the least width of a name with its tick box and step.
const checklistColumn = 130

// checklist lists a car's streets, each with the step that first reaches it.
func (c car) checklist(width float64) paper.List {
	first := map[string]int{}
	for _, step := range c.steps {
		for _, pass := range c.route.Passes[step.First:step.End] {
			if name := c.guide.Name(pass.Street); first[name] == 0 {
				first[name] = step.Number
			}
		}
	}
	for _, look := range c.route.LookIns {
		if name := c.guide.Name(look.Street); first[name] == 0 {
			step := sort.Search(len(c.steps), func(i int) bool { return c.steps[i].End > look.Pass })
			first[name+seenMark] = c.steps[step].Number
		}
	}
	list := paper.List{Columns: int(width / checklistColumn), Heading: paragraph(width, paper.Bold("Street checklist,"), paper.Plain("with the first step of each"))}
	for _, name := range alphabetical(first) {
		list.Items = append(list.Items, entry(list.ItemWidth(width), true, name, paper.Plain(strconv.Itoa(first[name]))))
	}
	return list
}

// index lists the streets that some cars drive, with those cars, and the streets that are missed.
func (d day) index(f *paper.Flow, cars []int) {
	drivers := map[string][]string{}
	for _, i := range cars {
		number := strconv.Itoa(i + 1)
		for _, pass := range d.plan.Routes[i].Passes {
			if name := d.guide.Name(pass.Street); !slices.Contains(drivers[name], number) {
				drivers[name] = append(drivers[name], number)
			}
		}
		for _, look := range d.plan.Routes[i].LookIns {
			if name := d.guide.Name(look.Street) + seenMark; !slices.Contains(drivers[name], number) {
				drivers[name] = append(drivers[name], number)
			}
		}
	}
	missed := map[string]bool{}
	for _, id := range d.plan.Missed {
		name := d.guide.Name(id)
		if _, listed := drivers[name]; listed || len(cars) == len(d.plan.Routes) {
			missed[name], drivers[name] = true, slices.Clip(drivers[name])
		}
	}
	width, list := f.Body.Width, paper.List{Columns: 3}
	for _, name := range alphabetical(drivers) {
		detail := []paper.Span{paper.Plain(strings.Join(drivers[name], ", "))}
		if missed[name] && len(drivers[name]) > 0 {
			detail = append(detail, paper.Bold("*"))
		} else if missed[name] {
			detail = append(detail, paper.Bold("missed"))
		}
		list.Items = append(list.Items, entry(list.ItemWidth(width), true, name, detail...))
	}

	f.Add(title(width, "Street index"), paragraph(width, paper.Bold(d.occasion()), paper.Plain("· "+titleOf(d.plan))))
	var key []string
	for _, i := range cars {
		if number, name := strconv.Itoa(i+1), d.plan.Routes[i].Car; name != "Car "+number {
			key = append(key, number+" is "+clip(name))
		}
	}
	if len(key) > 0 {
		f.Add(paragraph(width, paper.Plain("Cars: "+strings.Join(key, ", ")+".")))
	}
	if leftOut := d.plan.LeftOut().String(); leftOut != "" {
		f.Add(paragraph(width, paper.Plain(leftOut)))
	}
	f.Add(paper.Gap(spacing))
	explanation := "with the cars that drive some of each"
	if len(missed) > 0 {
		explanation += ". A star (*) means that part of the street is missed"
	}
	list.Heading = paragraph(width, paper.Bold("Streets,"), paper.Plain(explanation))
	f.AddList(list)
}

// alphabetical sorts a map's keys as a gazetteer would: accents aside, and 2nd before 10th.
func alphabetical[T any](byName map[string]T) []string {
	names := slices.Sorted(maps.Keys(byName))
	order := collate.New(language.Und, collate.Loose, collate.Numeric)
	slices.SortStableFunc(names, order.CompareString)
	return names
}

// entry is an item of a list: a name, perhaps after a tick box, with a detail at the right.
func entry(width float64, tick bool, name string, detail ...paper.Span) paper.Band {
	var indent float64
	if tick {
		indent = tickSize + 4
	}
	right := paper.Wrap(width*0.42, detail...)
	left := paper.Wrap(width-indent-right.Width()-3, paper.Plain(name))
	return paper.Band{Height: max(left.Height(), right.Height()) + 1, Draw: func(c paper.Canvas, box paper.Box) {
		box.Rule(c, paper.Grey, 0.3)
		if tick {
			drawTickBox(c, box.X, box.Y)
		}
		left.Draw(c, box.X+indent, box.Y+0.5)
		right.DrawRight(c, box.X+box.Width, box.Y+0.5)
	}}
}
