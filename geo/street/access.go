package street

import "beatplan/geo/internal/words"

// access says who may drive a road. A greater value is stricter.
type access uint8

const (
	open access = iota
	private
	closed
)

const (
	accessHeadings = `access accesstype roadaccess private isprivate privateroad privaterd pvt gated isgated publicprivate pubpriv
		public ownership owner ownedby jurisdiction jurisdicti juris maintainedby maintby maintenance maint`
	statusHeadings = "status lifecyclestatus lifecycle roadstatus streetstatus ststatus segstatus closed isclosed active built drivable driveable"
)

var (
	privateWords = words.SetOf("private priv pvt prive privee privado gated restricted customers delivery permit agricultural forestry hoa military")
	closedWords  = words.SetOf(`closed proposed planned future paper unbuilt notbuilt undeveloped abandoned vacated retired removed
		demolished inactive underconstruction outofservice noaccess`)

	// In a column of yes and no, the heading says what each means.
	accessIfYes = map[string]access{"private": private, "isprivate": private, "privateroad": private, "privaterd": private,
		"pvt": private, "gated": private, "isgated": private, "closed": closed, "isclosed": closed}
	accessIfNo = map[string]access{"access": closed, "motorvehicle": closed, "motorcar": closed, "public": private,
		"active": closed, "built": closed, "drivable": closed, "driveable": closed}
)

func accessOf(heading, cell string) access {
	switch code := plain(cell); {
	case yesWords[code]:
		return accessIfYes[heading]
	case noWords[code] && (heading != "access" || code == "no"): // a 0 there is a code, not a no
		return accessIfNo[heading]
	case closedWords.FoundIn(cell) && !isDenied(closedWords, cell):
		return closed
	case privateWords.FoundIn(cell) && !isDenied(privateWords, cell):
		return private
	}
	return open
}

// isDenied reports whether a cell says "not gated" or "non-private" of one of the words.
func isDenied(set words.Set, cell string) bool {
	said := words.Split(cell)
	return len(said) == 2 && (said[0] == "not" || said[0] == "non") && set[said[1]]
}

func (r *reader) accessIn(column int) map[string]access {
	meanings := map[string]access{}
	for cell := range r.tally(column) {
		meanings[cell] = accessOf(r.heading(column), cell)
	}
	return meanings
}

// findAccess returns the first column under one of the headings that restricts any road.
func (r *reader) findAccess(headings string) int {
	for _, column := range r.candidates(headings) {
		for _, meaning := range r.accessIn(column) {
			if meaning != open {
				return column
			}
		}
	}
	return absent
}
