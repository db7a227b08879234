package crime

import (
	"context"
	"hash/maphash"
	"strings"
)

// markDuplicates keeps one row of each case number and offence, in all the files together: the
// first of those that say most about the place.
func (r *Reports) markDuplicates(ctx context.Context) error {
	type identity struct {
		number  caseKey
		offence typeID
	}
	type candidate struct {
		report *report
		rank   int
	}
	kept := map[identity]candidate{}
	for _, f := range r.files {
		for i, row := range f.table.Rows {
			if err := cancelled(ctx, i); err != nil {
				return err
			}
			if row.Fault != "" || f.reports[i].number == 0 {
				continue
			}
			this := candidate{report: &f.reports[i]}
			if this.report.hasCoordinates() {
				this.rank = 2
			} else if f.addressOf(row) != "" {
				this.rank = 1
			}
			id := identity{this.report.number, this.report.offence}
			earlier, seen := kept[id]
			switch {
			case !seen:
				kept[id] = this
			case this.report.count == 0:
				// The row withdraws the earlier one.
				earlier.report.count = 0
			case this.rank > earlier.rank:
				earlier.report.duplicate, kept[id] = true, this
			default:
				this.report.duplicate = true
			}
		}
	}
	return nil
}

// A caseKey stands for a case number, in any letter case. It is 0 where a row has none.
type caseKey uint64

var caseSeed = maphash.MakeSeed()

func keyOfCase(text string) caseKey {
	if !isCaseNumber(text) {
		return 0
	}
	return caseKey(maphash.String(caseSeed, strings.ToUpper(text)) | 1)
}

// isCaseNumber turns away stand-ins such as "0" and "PENDING", and numbers that a spreadsheet has
// cut down to 2.019E+11, all of which many cases share.
func isCaseNumber(text string) bool {
	return strings.ContainsAny(text, "123456789") && !strings.Contains(text, "E+") && !strings.Contains(text, "e+")
}
