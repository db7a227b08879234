package source

import (
	"cmp"
	"errors"
	"slices"

	"beatplan/geo/source/internal/xlsx"
)

// unmerge copies each merged cell down into the other rows that it spans. An empty row stays empty.
func (g *grid) unmerge(merges []xlsx.Merge) error {
	room := len(g.rows) * g.width
	tall, wide := map[int]bool{}, map[int]bool{}
	for _, merge := range merges {
		top, found := slices.BinarySearchFunc(g.rows, merge.Top, func(row Row, number int) int { return cmp.Compare(row.Number, number) })
		if !found || g.rows[top].Cell(merge.Left) == "" {
			continue
		}
		wide[top] = wide[top] || merge.Right > merge.Left
		for i := top + 1; i < len(g.rows) && g.rows[i].Number <= merge.Bottom; i++ {
			if room--; room < 0 {
				return errors.New("the sheet is damaged: its merged cells overlap")
			}
			row := &g.rows[i]
			row.Cells = append(row.Cells, make([]string, max(0, merge.Left+1-len(row.Cells)))...)
			row.Cells[merge.Left], tall[top] = g.rows[top].Cells[merge.Left], true
		}
	}
	// A header of two rows is now whole in the lower one, and the upper only groups its columns.
	for i := 0; i+2 < min(len(g.rows), titleRows) && isLabels(g.rows[i]); i++ {
		if tall[i] && wide[i] && isLabels(g.rows[i+1]) && !isLabels(g.rows[i+2]) {
			g.rows, g.topWidths = slices.Delete(g.rows, i, i+1), slices.Delete(g.topWidths, i, i+1)
			break
		}
	}
	return nil
}
