package street

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// Headings are listed without case or punctuation, the likeliest first.
const (
	nameHeadings = `fullname fullstreetname streetnamefull fullstname fullstreet fullstree stnamefull wholestname
		completestreetname stfullname fullroadname name streetname stname strname streetnam streetnm roadname rdname
		street stlabel streetlabel label corridor road name1 feanme fename featurename linearnamefull linearname
		onstreet stnameconcat registeredname nom nomrue nomvoie odonyme nombre nomvia calle strasse strassenname naam straatnaam
		nomvoiebangauche nomcollaboratifgauche nom1g`
	prefixHeadings = "dirpre predir stpredir prefixdir dirprefix predirection predirectional streetpredir stprefix prefix fedirp prd pdir streetdir stdir"
	typeHeadings   = "streettype sttype stpostyp posttype strtype featype fetype suftype suffixtype streettyp stsuffix streetsuffix suffix sts type roadtype"
	suffixHeadings = "dirsuf sufdir postdir stposdir suffixdir dirsuffix postdirection postdirectional fedirs pod sdir quadrant quad"
)

var (
	compassWords = words.SetOf("n s e w ne nw se sw north south east west northeast northwest southeast southwest")
	streetTypes  = words.SetOf(`st street ave av avenue rd road dr drive ln lane blvd boulevard ct court pl place way wy cir circle
		ter terrace pkwy parkway hwy highway trl trail sq square cres crescent close loop aly
		rue chemin calle avenida carrera rua via viale strasse`)
	noNames = words.SetOf("unnamed unnamedroad unnamedstreet noname unknown none")
	// otherNames mark a column as the name of something else than the street.
	otherNames = []string{"city", "county", "muni", "town", "state", "user", "owner", "file", "layer", "type", "class",
		"district", "zone", "beat", "from", "cross", "alt", "old", "edit"}
)

func isCompassWord(cell string) bool { return compassWords[source.Key(cell)] }
func isStreetType(cell string) bool  { return streetTypes[source.Key(cell)] }

func looksLikeStreetName(cell string) bool {
	parts := words.Split(cell)
	return len(parts) > 1 && len(parts) < 7 && slices.ContainsFunc(parts, func(word string) bool { return streetTypes[word] }) ||
		len(parts) > 0 && len(parts) < 5 && joinedType.MatchString(parts[len(parts)-1])
}

// joinedType finds the street types of the languages that write them as the end of a word.
var joinedType = regexp.MustCompile(`\pL{3}(straat|weg|laan|plein|pad|strasse|gasse|platz|allee|gatan|vagen|gade|vej|gata|veien|katu|tie|kuja|polku)$`)

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

// findName picks the column with the most and the fullest names: "Main St" beats "Main".
func (r *reader) findName() int {
	// A class is no name, though "Local Road" looks like one.
	isClasses := func(column int) bool {
		return !strings.Contains(r.heading(column), "name") && r.hasFewValues(column) && r.tally(column).share(isClassWording) >= 0.8
	}
	candidates := slices.DeleteFunc(r.candidates(nameHeadings), isClasses)
	if len(candidates) == 0 {
		for column := range r.table.Columns {
			heading := r.heading(column)
			other := slices.ContainsFunc(otherNames, func(word string) bool { return strings.Contains(heading, word) })
			if !other && r.tally(column).share(looksLikeStreetName) >= 0.5 && !isClasses(column) {
				candidates = append(candidates, column)
			}
		}
	}
	best, bestScore := absent, 0.0
	for _, column := range candidates {
		values := r.tally(column)
		score := float64(values.count(hasLetter) + values.count(func(cell string) bool { return strings.Contains(cell, " ") }))
		if score > 1.1*bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

var (
	// plainTypes are as likely to be classes as the ends of names.
	plainTypes = words.SetOf("road street highway lane boulevard parkway trail alley walk path ramp")
	// rareTypes end too few names to show that a text is one.
	rareTypes = words.SetOf("parade plaza mews row grove gardens esplanade promenade quay wharf arcade pass run pike turnpike")
)

// holdsNameEndings tells a column of "St", "Ave" and "Trail" from one of "Road", "Ramp" and "Trail".
func (p *profile) holdsNameEndings(column int) bool {
	values := p.tally(column)
	isEnding := func(cell string) bool {
		return isStreetType(cell) || rareTypes[source.Key(cell)] || plainTypes[source.Key(cell)]
	}
	// The ending of a second name, which few streets have, stands beside that name: TYPE2 and NAME2.
	names := p.table.Column(strings.Replace(p.heading(column), "type", "name", 1))
	ofAlias := names != column && names != absent && p.filled(names) < 0.5
	return values.count(words.SetOf("ave av avenue").FoundIn) > 0 ||
		values.share(isEnding) >= 0.6 && (ofAlias || values.count(func(cell string) bool { return isEnding(cell) && !plainTypes[source.Key(cell)] }) > 0)
}

// findNameType returns the column of "St" and "Ave", unless the names have such endings already.
func (r *reader) findNameType() int {
	ended := r.tally(r.columns[FieldName]).share(func(name string) bool {
		parts := words.Split(name)
		return len(parts) > 1 && slices.ContainsFunc(parts[max(1, len(parts)-2):], func(word string) bool { return streetTypes[word] })
	})
	column := r.findNamePart(typeHeadings, isStreetType)
	if column == absent || ended > 0.5 || !r.holdsNameEndings(column) && r.tally(column).share(isStreetType) < 1 {
		return absent
	}
	return column
}

// findNamePart returns a column that holds a part which the names lack.
func (r *reader) findNamePart(headings string, fits func(cell string) bool) int {
	for _, column := range r.candidates(headings) {
		if r.tally(column).share(fits) < 0.6 {
			continue
		}
		filled, repeated := 0, 0
		for i := 0; i < len(r.table.Rows) && filled < 500; i++ {
			row := r.table.Rows[i]
			if name, part := r.cell(row, FieldName), row.Cell(column); name != "" && fits(part) {
				filled++
				if hasPart(name, part) {
					repeated++
				}
			}
		}
		if 2*repeated < filled {
			return column
		}
		break
	}
	return absent
}

// hasPart reports whether a name of several words holds the part, spelt in full or short.
func hasPart(name, part string) bool {
	parts, wanted := words.Split(name), source.Key(part)
	return len(parts) > 1 && slices.ContainsFunc(parts, func(word string) bool {
		alike := word != "" && wanted != "" && word[0] == wanted[0]
		return word == wanted || alike && (streetTypes[word] && streetTypes[wanted] || compassWords[word] && compassWords[wanted])
	})
}

// name puts a row's name together. A road that has only a number is called by that.
func (r *reader) name(row source.Row) string {
	if name := r.cell(row, FieldName); source.Missing(name) || len(name) < 16 && noNames[source.Key(name)] {
		if r.options.Columns[FieldName] != "" {
			return ""
		}
		if r.tags.highway != absent {
			return r.tags.value(row, "ref")
		}
		return cmp.Or(r.tags.value(row, "roadNumber"), r.tags.value(row, "roadClassificationNumber"))
	}
	var parts []string
	for _, field := range []Field{FieldPrefix, FieldName, FieldType, FieldSuffix} {
		cell := r.cell(row, field)
		stray := (field == FieldPrefix || field == FieldSuffix) && r.options.Columns[field] == "" && cell != "" && !isCompassWord(cell)
		if !stray && !source.Missing(cell) {
			parts = append(parts, strings.Fields(cell)...)
		}
	}
	return strings.Join(parts, " ")
}
