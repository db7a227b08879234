package address

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/words"
)

// A name is a street's name in a form that its spellings share: "N Saint Paul Street" and
// "ST PAUL ST N" are both {"stpaul", "st", "n"}.
type name struct {
	base, kind, direction string
}

var (
	kinds = words.Canon(`st street str, ave avenue av avn aven, rd road, dr drive drv, blvd boulevard bl bd blv,
		ln lane la, ct court crt, pl place, ter terrace terr te, cir circle ci cr circ, pkwy parkway pky pw py pwy pkway,
		hwy highway hw hy, way wy, sq square, aly alley al, trl trail tr, plz plaza pz, pk park, tpke turnpike tpk,
		expy expressway expwy ex, fwy freeway, cres crescent, cl close, gdns gardens garden garth gth, grv grove,
		xing crossing, cv cove, loop lp, pike, row, walk, path, mall, mews, run, pass, brg bridge, ext extension`)
	directions = words.Canon(`n north, s south, e east, w west,
		ne northeast, nw northwest, se southeast, sw southwest`)
	// carriageways name one half of a divided road, and are no part of an address.
	carriageways = words.SetOf("nb sb eb wb northbound southbound eastbound westbound")
	titles       = words.Canon("st saint, mt mount, ft fort, dr doctor, jr junior, pt point, hts heights hgts")
	ordinals     = strings.Fields(`first second third fourth fifth sixth seventh eighth ninth tenth eleventh
		twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`)
	tens = strings.Fields("twenty thirty forty fifty sixty seventy eighty ninety")
	// leadingKinds stand before the name, and are often left out.
	leadingKinds = words.SetOf("rue chemin calle avenida rua")
	// routes are the words before a road's number, run together.
	routes = words.Canon(`hwy highway hw route rte rt, us ushwy ushighway usroute usrte, i ih interstate,
		sr sh stateroute staterte stateroad staterd statehwy statehighway, cr cord coroad ctyrd countyrd countyroad`)
	dottedQuarter = regexp.MustCompile(`(?i)\b([ns])\.([ew])\b`)
)

// wordsOf keeps N.W. one word.
func wordsOf(text string) []string {
	if strings.Contains(text, ".") {
		text = dottedQuarter.ReplaceAllString(text, "$1$2")
	}
	return words.Split(text)
}

// parseName also returns the words of the base. The last word that is left is always the base,
// so that "North Ave" and "E St" are names.
func parseName(said []string) (name, []string) {
	var n name
	said = slices.DeleteFunc(slices.Clone(said), func(word string) bool { return carriageways[word] })
	if len(said) > 1 && said[0] == "the" {
		said = said[1:]
	}
	last := func() string { return said[len(said)-1] }
	// The N of Avenue N is its name.
	if len(said) > 1 && directions[last()] != "" && (len(said) > 2 || kinds[said[0]] != "ave") {
		n.direction, said = directions[last()], said[:len(said)-1]
	}
	// "Russell Street St" comes of a system that adds the kind to whatever was typed.
	for len(said) > 1 && kinds[last()] != "" && (n.kind == "" || n.kind == kinds[last()]) {
		n.kind, said = kinds[last()], said[:len(said)-1]
	}
	if len(said) > 1 && directions[said[0]] != "" {
		n.direction, said = directions[said[0]]+n.direction, said[1:]
	}
	for i, word := range said {
		said[i] = spell(word)
	}
	said = spellNumbered(said)
	if len(said) > 1 && kinds[said[0]] == "ave" {
		said[0] = "ave"
	}
	n.base = strings.Join(said, "")
	return n, said
}

// spell writes Saint as "st", and Fifth, 5th and 05TH as "5".
func spell(word string) string {
	if title := titles[word]; title != "" {
		return title
	}
	if i := slices.Index(ordinals, word); i >= 0 {
		return strconv.Itoa(i + 1)
	}
	if digits, rest := cutDigits(word); digits != "" && slices.Contains([]string{"", "st", "nd", "rd", "th", "d"}, rest) {
		return strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:]
	}
	return word
}

// spellNumbered writes Twenty 1 as "21", and County Road 12 as "cr 12".
func spellNumbered(said []string) []string {
	if len(said) < 2 {
		return said
	}
	before, number := strings.Join(said[:len(said)-1], ""), said[len(said)-1]
	if digits, _ := cutDigits(number); digits == "" {
		return said
	}
	if i := slices.Index(tens, before); i >= 0 && len(number) == 1 {
		return []string{strconv.Itoa(i+2) + number}
	}
	if route := routes[before]; route != "" {
		return []string{route, number}
	}
	return said
}

// agrees reports whether two names of one base differ only in what one of them leaves out.
func (n name) agrees(other name) bool {
	return agree(n.kind, other.kind) && agree(n.direction, other.direction)
}

func agree(a, b string) bool { return a == b || a == "" || b == "" }

func cutDigits(word string) (digits, rest string) {
	rest = strings.TrimLeft(word, "0123456789")
	return word[:len(word)-len(rest)], rest
}

// IsDirection reports whether text is a compass point, such as "NW".
func IsDirection(text string) bool { return directions[strings.Join(words.Split(text), "")] != "" }
