package crime

import (
	"io"
	"slices"
	"strconv"

	"beatplan/geo/internal/safecsv"
)

// A verdict is why a row is left out.
type verdict struct {
	reason Reason
	detail string
}

var (
	isDuplicate          = &verdict{Duplicate, "another row has the same case number and offence"}
	weighsNothing        = &verdict{ZeroWeight, "this offence type weighs 0"}
	isWithdrawn          = &verdict{ZeroWeight, "the report is withdrawn: its count is 0 or less"}
	isUnfounded          = &verdict{ZeroWeight, "its status says that it was unfounded, no crime, void or a duplicate"}
	isWithdrawnByAnother = &verdict{ZeroWeight, "another row of its case and offence withdraws it, or says that it was unfounded"}
	isFilteredOut        = &verdict{Excluded, "left out by a filter"}
	isInAnotherTown      = &verdict{NoLocation, string(anotherTown)}
	hasNoDate            = &verdict{Unreadable, "the date is missing or cannot be read"}
	isOutOfPeriod        = &verdict{OutOfPeriod, "outside the chosen dates, days or hours"}
	hasNoPlace           = &verdict{NoLocation, "no coordinates and no address"}
	hasBadCoordinates    = &verdict{NoLocation, "the coordinates cannot be read, or are nowhere on Earth"}
	needsStreets         = &verdict{NoLocation, "an address can only be placed with a street file"}
	isTooFar             = &verdict{TooFar, "no street that can be patrolled is near enough"}
	isExcluded           = &verdict{Excluded, "at an excluded place"}
)

type leftOutRow struct {
	file *file
	row  int
	why  *verdict
}

// WriteLeftOut writes, as CSV for a spreadsheet, each row that was left out: its reason, where it
// stands, and its own cells. Columns of the same name in several files become one.
func (j *Joined) WriteLeftOut(w io.Writer) error {
	header := []string{"Left out", "Why", "Source file", "Source row"}
	lead := len(header)
	columnsOf := map[*file][]int{}
	if j.reports != nil {
		for _, f := range j.reports.files {
			for _, heading := range f.table.Columns {
				at := lead + slices.Index(header[lead:], heading)
				if at < lead || slices.Contains(columnsOf[f], at) {
					at, header = len(header), append(header, heading)
				}
				columnsOf[f] = append(columnsOf[f], at)
			}
		}
	}
	return safecsv.Write(w, func(yield func([]string) bool) {
		if !yield(header) {
			return
		}
		cells := make([]string, len(header))
		for _, left := range j.leftOut {
			clear(cells)
			row := left.file.table.Rows[left.row]
			copy(cells, []string{string(left.why.reason), left.why.detail, left.file.table.Name, strconv.Itoa(row.Number)})
			for i, at := range columnsOf[left.file] {
				cells[at] = row.Cell(i)
			}
			if !yield(cells) {
				return
			}
		}
	})
}
