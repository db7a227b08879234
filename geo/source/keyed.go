package source

import (
	"cmp"
	"slices"

	"beatplan/geo/internal/osmcar"
)

// keyed gathers rows whose cells come as names and values, and makes a table of them.
type keyed struct {
	reader *reader
	// sparse is set where the names are OpenStreetMap tags.
	sparse  bool
	columns []keyedColumn
	index   map[string]int
	rows    []Row
	// cells holds the cells of each row, and inHand those of the row being read.
	cells  [][]keyedCell
	inHand []keyedCell
}

type keyedColumn struct {
	name string
	uses int
}

type keyedCell struct {
	column int
	text   string
}

// set gives the row in hand a cell.
func (k *keyed) set(name, text string) {
	column, ok := k.index[name]
	if !ok {
		if k.index == nil {
			k.index = map[string]int{}
		}
		column = len(k.columns)
		k.index[name] = column
		k.columns = append(k.columns, keyedColumn{name: name})
	}
	if text = trim(text); text != "" {
		k.columns[column].uses++
		k.inHand = append(k.inHand, keyedCell{column, text})
	}
}

// add ends the row in hand.
func (k *keyed) add(row Row) error {
	k.rows = append(k.rows, row)
	k.cells, k.inHand = append(k.cells, slices.Clone(k.inHand)), k.inHand[:0]
	return k.reader.proceed(len(k.rows), 0)
}

func (k *keyed) fill(d *rawTable) error {
	places := k.placeColumns(d)
	width := len(d.Columns)
	if err := k.reader.limits.checkTable(len(k.rows), width); err != nil {
		return err
	}
	all := make([]string, len(k.rows)*width)
	for i := range k.rows {
		cells := all[i*width : (i+1)*width : (i+1)*width]
		for _, cell := range k.cells[i] {
			if place := places[cell.column]; place >= 0 {
				cells[place] = cell.text
			}
		}
		k.rows[i].Cells = cells
	}
	d.Rows = k.rows
	return nil
}

// commonestTags is how many of OpenStreetMap's tags become columns, besides those that govern driving.
const commonestTags = 64

// placeColumns names d's columns, and returns each key's place among them, or -1. A city in
// OpenStreetMap has a thousand tags that a few ways use, and a column for each would fill memory.
func (k *keyed) placeColumns(d *rawTable) []int {
	byUse := slices.Clone(k.columns)
	slices.SortStableFunc(byUse, func(a, b keyedColumn) int { return cmp.Compare(b.uses, a.uses) })
	rare := map[string]bool{}
	if _, tagged := k.index["highway"]; (tagged || k.sparse) && len(byUse) > commonestTags {
		for _, column := range byUse[commonestTags:] {
			rare[column.name] = !osmcar.Governs(column.name)
		}
	}
	places := make([]int, len(k.columns))
	var names []string
	for i, column := range k.columns {
		places[i] = -1
		if !rare[column.name] {
			places[i] = len(names)
			names = append(names, trim(column.name))
		}
	}
	d.Columns = columnNames(names, len(names))
	return places
}
