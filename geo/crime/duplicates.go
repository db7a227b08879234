package crime

import (
	"context"
	"hash/maphash"
	"strings"

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/when"
)

// A standing is how a row fares beside the filters and the other rows of its case.
type standing uint8

const (
	stands standing = iota
	filteredOut
	duplicate
	// withdrawnByAnother is a row whose case and offence another row withdraws or calls unfounded.
	withdrawnByAnother
)

// markDuplicates keeps one row of each case number and offence, in all the files together: the
// first of those that say most about the place. It passes over rows that are filtered out.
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
			this := candidate{report: &f.reports[i]}
			if row.Fault != "" || this.report.number == 0 || this.report.standing == filteredOut {
				continue
			}
			if this.report.hasCoordinates() {
				this.rank = 2
			} else if f.addressOf(row) != "" {
				this.rank = 1
			}
			id := identity{this.report.number, r.types.all[this.report.offence].listedAs}
			earlier, seen := kept[id]
			switch {
			case !seen, isAnotherYears(earlier.report, this.report):
				kept[id] = this
			case this.report.count == 0 || this.report.unfounded:
				earlier.report.standing = withdrawnByAnother
			case this.rank > earlier.rank && earlier.report.standing == stands && !earlier.report.unfounded:
				earlier.report.standing, kept[id] = duplicate, this
			default:
				this.report.standing = duplicate
			}
		}
	}
	return nil
}

// isAnotherYears tells two cases that share a number because the agency counts from 1 each year.
func isAnotherYears(a, b *report) bool {
	apart := max(a.span.Start-b.span.End, b.span.Start-a.span.End)
	return a.span.Dated && b.span.Dated && apart > 180*when.Day && (a.at != b.at || !a.hasCoordinates())
}

// A caseKey stands for a case number, in any letter case. It is 0 where a row has none.
type caseKey uint64

var caseSeed = maphash.MakeSeed()

func keyOfCase(text string) caseKey {
	if !column.IsCaseNumber(text) {
		return 0
	}
	return caseKey(maphash.String(caseSeed, strings.ToUpper(text)) | 1)
}
