package street

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/words"
)

const (
	classHeadings = `highway fclass mtfcc cfcc roadclass rdclass streetclass stclass class classification subtypelabel subtype
		linktypename facilitytype roadtype rdtype segmenttype segtype featuretype featuredesc featurecodedesc ` + rankHeadings + `
		routehierarchy clsrte classe category layer type streettype`
	rankHeadings = `functionalclass functionalclassification funcclass functclass funclass fcclass fsystem function roadfunction
		shaclasslabel hierarchy cartoclass`
	mainHeadings = "majorroad major mainroad arterial ismajor"
)

var (
	// classHint is found in the heading of any column that may be expected to say what a line is.
	classHint = regexp.MustCompile(`cla?ss|typ|kind|categ|func|hierarch|form|nature|struc|desc|^fcc$`)
	// codeHint heads a column of classes so surely that the user is asked what its codes mean.
	codeHint = regexp.MustCompile(`class|^(road|rd|rw|street|st|seg|segment|feat|feature|link|f|fac|facility)type?(code|cd)?$|^type$`)
	// flagHeading heads a column of yes and no that says whether a line is a ramp or the like.
	flagHeading = regexp.MustCompile(`^(?:is)?(ramp|sliproad|roundabout|alley|ferry|freeway|motorway)(?:flag|ind|yn)?$`)
	// ownerWords head the columns in which "Highway" or "Railway" is who owns a road, and not what it is.
	ownerWords = regexp.MustCompile(`own|maint|juris|manag|respons|agency|from|^to`)
	landUses   = words.SetOf("commercial industrial institutional agricultural retail mixeduse openspace")
)

// kindsIn works out what each value of a column says about the kind of road.
func (p *profile) kindsIn(column int) map[string]roadKind {
	if column == absent {
		return nil
	}
	values, kinds := p.tally(column), map[string]roadKind{}
	if meanings := p.listedMeanings(column, classCodeLists); meanings != nil {
		for cell, word := range meanings {
			kinds[cell] = kindOf(word)
		}
		return kinds
	}
	flag := flagHeading.FindStringSubmatch(p.heading(column))
	endings := p.holdsNameEndings(column)
	for cell := range values {
		kind := kindOf(cell)
		switch {
		case flag != nil && yesWords[plain(cell)]:
			kind = kindOf(flag[1])
		case flag != nil && noWords[plain(cell)]:
			kind = roadKind{class: Local}
		case endings && kind.class != Motorway && kind.class != Ramp && kind.level == 0 && !kind.roundabout:
			// Beside "Avenue", a "Trail" or an "Alley" is only the end of a street's name.
			kind = roadKind{class: Local}
		case cell == "highway" && 2*values[cell] > values.total():
			// This is OpenStreetMap's key, beside "railway", and means any road.
			kind = roadKind{class: Local}
		}
		kinds[cell] = kind
	}
	return kinds
}

// classColumns returns every column whose values say what a line is, the one that tells the most
// about the most streets first.
func (p *profile) classColumns(names int) []int {
	usual := p.candidates(classHeadings)
	scores := map[int]int{}
	var found, endings []int
	for _, column := range slices.Concat(usual, p.codeColumns()) {
		if _, seen := scores[column]; seen || column == names || !p.hasFewValues(column) {
			continue
		}
		kinds := p.kindsIn(column)
		told := map[Class]bool{}
		for _, kind := range kinds {
			if kind.tells() {
				told[kind.class] = true
			}
		}
		understood := p.tally(column).count(func(cell string) bool { return kinds[cell].class != "" })
		scores[column] = len(told) * understood
		switch isUsual := slices.Contains(usual, column); {
		case understood == 0:
		case p.holdsNameEndings(column):
			if isUsual && len(told) > 0 {
				endings = append(endings, column)
			}
		case isUsual && (len(told) > 0 || 2*understood > p.tally(column).total()), len(told) > 0 && p.provesClasses(column, kinds):
			found = append(found, column)
		}
	}
	if !slices.ContainsFunc(found, func(column int) bool { return scores[column] > 0 }) {
		// For want of anything better, a name that ends in "Ramp" or "Freeway" is believed.
		found = append(found, endings[:min(len(endings), 1)]...)
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	return found
}

// provesClasses reports whether the values under an unusual heading are classes.
func (p *profile) provesClasses(column int, kinds map[string]roadKind) bool {
	values, heading := p.tally(column), p.heading(column)
	worded := values.share(isClassWording)
	switch {
	case flagHeading.MatchString(heading), p.listedMeanings(column, classCodeLists) != nil:
		return true
	case ownerWords.MatchString(heading):
		return false
	case classHint.MatchString(heading):
		return worded >= 0.5
	}
	// With no hint at all, the column must be about most lines, and many of those must be streets.
	streets := values.share(func(cell string) bool { return kinds[cell].class == Local || kinds[cell].class == Main })
	// "Residential" and "Railway" are uses of the land beside a street too, but no main road is one.
	isLandUse := values.count(landUses.FoundIn) > 0 && values.count(func(cell string) bool { return kinds[cell].class == Main }) == 0
	return worded >= 0.7 && p.filled(column) >= 0.5 && streets >= 0.25 && len(values) > 1 && !isLandUse
}

// codedClassColumns returns the columns that seem to hold classes, in codes that only the file's
// makers know. It leaves out any that a known column spells out.
func (p *profile) codedClassColumns(known []int) []int {
	return slices.DeleteFunc(p.codeColumns(), func(column int) bool {
		values := p.tally(column)
		return !codeHint.MatchString(p.heading(column)) || len(values) < 2 || values.share(isYesOrNo) == 1 && len(values) == 2 ||
			values.share(isStreetType) >= 0.5 || slices.ContainsFunc(known, func(other int) bool { return other == column || p.determines(other, column) })
	})
}

// determines reports whether rows that agree in one column nearly always agree in another.
func (p *profile) determines(column, other int) bool {
	seen, exceptions := map[string]string{}, 0
	for _, row := range p.table.Rows {
		if value, ok := seen[row.Cell(column)]; !ok {
			seen[row.Cell(column)] = row.Cell(other)
		} else if value != row.Cell(other) {
			exceptions++
		}
	}
	return 100*exceptions <= len(p.table.Rows)
}

// findMain looks for a second column to tell the main roads, where the class column does not.
func (r *reader) findMain() int {
	for _, kind := range r.kindsIn(r.columns[FieldClass]) {
		if kind.class == Main {
			return absent
		}
	}
	for _, column := range r.candidates(mainHeadings + " " + rankHeadings) {
		if len(r.mainsIn(column)) > 0 {
			return column
		}
	}
	return absent
}

// mainsIn returns the values of a column that mark a main road or a motorway.
func (p *profile) mainsIn(column int) map[string]Class {
	mains, kinds := map[string]Class{}, p.kindsIn(column)
	for cell := range p.tally(column) {
		isFlag, code := !slices.Contains(strings.Fields(rankHeadings), p.heading(column)), plain(cell)
		if kind := kinds[cell]; kind.class == Main || kind.class == Motorway {
			mains[cell] = kind.class
		} else if isFlag && (yesWords[code] || len(code) == 1 && code >= "1" && code <= "9") {
			mains[cell] = Main
		}
	}
	return mains
}

var (
	interstateName = regexp.MustCompile(`^(?:[nsew] )?(?:i|ih|interstate|interstate hwy) ?\d{1,3}(?: ?[nsew]b?| (?:north|south|east|west)(?:bound)?| fwy| expy)?$`)
	rampName       = regexp.MustCompile(`(?:^| )(?:on|off)?ramp$|^ramp (?:to|from|\w{1,3})\b`)
	pathEndings    = words.SetOf("walk walkway arcade concourse path footpath steps stairs footbridge greenway cycleway bikeway")
)

// The classes that a name gives away, in a file that has no column for them.
const (
	namedInterstate = "(interstate)"
	namedRamp       = "(ramp)"
)

func classInName(name string) string {
	switch key := words.Key(name); {
	case interstateName.MatchString(key):
		return namedInterstate
	case rampName.MatchString(key) && !strings.Contains(key, "boat"):
		return namedRamp
	}
	return ""
}
