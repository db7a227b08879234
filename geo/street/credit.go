package street

import (
	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/source"
)

// FromOpenStreetMap reports whether what is made from the network, which may be nil, must credit
// OpenStreetMap.
func (n *Network) FromOpenStreetMap() bool { return n != nil && n.Summary.Attribution != "" }

// attributionOf returns the credit that a file's streets need, or "".
func attributionOf(table *source.Table) string {
	cells := func(yield func([]string) bool) {
		for _, row := range table.Rows {
			if !yield(row.Cells) {
				return
			}
		}
	}
	if table.OpenStreetMap || osmcredit.InTable(table.Columns, cells) {
		return osmcredit.Full
	}
	return ""
}
