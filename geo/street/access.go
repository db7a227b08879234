package street

import (
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

const (
	accessHeadings = `access accesstype roadaccess accesvehiculeleger accesvl private isprivate privateroad privaterd pvt prive gated isgated
		publicprivate pubpriv public`
	ownerHeadings  = "ownership owner ownedby jurisdiction jurisdicti juris maintainedby maintby maintenance maint"
	statusHeadings = "status lifecyclestatus lifecycle roadstatus streetstatus ststatus segstatus closed isclosed active built drivable driveable arauto etat etatdelobjet"
)

var (
	accessHint = regexp.MustCompile(`access|owner|priv|public`)
	statusHint = regexp.MustCompile(`status|lifecycle|stage|operational`)

	privateWords = words.SetOf("private priv pvt prive privee privado gated restricted restreint customers delivery permit agricultural forestry hoa military")
	closedWords  = words.SetOf(`closed proposed planned future paper unbuilt notbuilt undeveloped abandoned vacated retired removed
		demolished inactive underconstruction outofservice noaccess impossible enprojet enconstruction`)

	// In a column of yes and no, the heading says what each means.
	accessIfYes = map[string]osmcar.Access{"private": osmcar.Private, "isprivate": osmcar.Private, "privateroad": osmcar.Private, "privaterd": osmcar.Private,
		"pvt": osmcar.Private, "prive": osmcar.Private, "gated": osmcar.Private, "isgated": osmcar.Private, "closed": osmcar.Closed, "isclosed": osmcar.Closed}
	accessIfNo = map[string]osmcar.Access{"access": osmcar.Closed, "motorvehicle": osmcar.Closed, "motorcar": osmcar.Closed, "arauto": osmcar.Closed, "public": osmcar.Private,
		"active": osmcar.Closed, "built": osmcar.Closed, "drivable": osmcar.Closed, "driveable": osmcar.Closed}
)

func accessOf(heading, cell string) osmcar.Access {
	switch code := plain(cell); {
	case yesWords[code]:
		return accessIfYes[heading]
	case noWords[code] && (heading != "access" || code == "no"): // a 0 there is a code, not a no
		return accessIfNo[heading]
	case closedWords.FoundIn(cell) && !isDenied(closedWords, cell):
		return osmcar.Closed
	case privateWords.FoundIn(cell) && !isDenied(privateWords, cell):
		return osmcar.Private
	}
	return osmcar.Open
}

// isDenied reports whether a cell says "not gated" or "non-private" of one of the words.
func isDenied(set words.Set, cell string) bool {
	said := words.Split(cell)
	return len(said) == 2 && (said[0] == "not" || said[0] == "non") && set[said[1]]
}

func (p *profile) accessIn(column int) map[string]osmcar.Access {
	meanings := map[string]osmcar.Access{}
	for cell := range p.tally(column) {
		meanings[cell] = accessOf(p.heading(column), cell)
	}
	return meanings
}

// findAccess returns the first column that restricts any road, under one of the headings or else
// with the hint in its own. It takes words to prove the latter: a yes or a no could mean anything.
func (p *profile) findAccess(headings string, hint *regexp.Regexp) int {
	hinted := slices.DeleteFunc(p.codeColumns(), func(column int) bool {
		return !hint.MatchString(p.heading(column)) || strings.Contains(p.table.Columns[column], ":")
	})
	for _, column := range append(p.candidates(headings), hinted...) {
		for _, meaning := range p.accessIn(column) {
			if meaning != osmcar.Open {
				return column
			}
		}
	}
	return absent
}

// restrictions holds what each value means in the columns that close roads or make them private,
// apart from the access column, which OpenStreetMap's rules may overrule.
type restrictions map[int]map[string]osmcar.Access

// findRestrictions returns the status column and, unless the user has chosen, every other column
// that has a usual heading. A file may well have one each for private, gated and unbuilt roads.
func (r *reader) findRestrictions() restrictions {
	found := restrictions{r.columns[FieldStatus]: r.accessIn(r.columns[FieldStatus])}
	for field, headings := range map[Field]string{FieldAccess: accessHeadings, FieldStatus: statusHeadings} {
		for _, column := range r.candidates(headings) {
			if r.options.Columns[field] == "" && r.tags.highway == absent && column != r.columns[FieldAccess] {
				found[column] = r.accessIn(column)
			}
		}
	}
	return found
}

func (all restrictions) strictest(row source.Row) (access osmcar.Access) {
	for column, meanings := range all {
		access = max(access, meanings[row.Cell(column)])
	}
	return access
}
