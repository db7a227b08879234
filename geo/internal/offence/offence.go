// Package offence sorts the wordings and codes of offence types into broad kinds, by the
// vocabulary in assets.
package offence

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"beatplan/assets"
	"beatplan/geo/internal/words"
)

// Kind is a broad kind of offence, such as "burglary", with its default weight.
type Kind struct {
	Name   string
	Weight float64
}

// longestText bounds the work spent on a narrative.
const longestText = 300

// beside matches what an offence is not, and a statute's subsections, whose letters can spell A&B.
var beside = regexp.MustCompile(`(?i)(?:\b(?:except|excpt|excl|excluding|other than)|\bsin violencia|\(not)\b[^)]*|\(\w\)` +
	`|\b(?:no|not|not an?) (?:assault|battery|theft|robbery|burglary|shooting|shots fired|damage)\b`)

var builtIn = sync.OnceValue(func() *vocabulary {
	v, err := parse(assets.Offences)
	if err != nil {
		panic("assets/offences.txt: " + err.Error())
	}
	return v
})

// Classify returns the kind that an offence's wording or, failing that, its leading code names.
func Classify(text string) (Kind, bool) {
	v := builtIn()
	said := v.spell(words.Split(beside.ReplaceAllString(text[:min(len(text), longestText)], " ")))
	best := len(v.phrases)
	for _, word := range said {
		for _, candidate := range v.byOpening[opening(word)] {
			if candidate < best && v.phrases[candidate].fits(said) {
				best = candidate
			}
		}
	}
	if best < len(v.phrases) {
		return v.phrases[best].kind, true
	}
	// A bare number before other words is more likely a local statute than a national code.
	if len(said) == 1 || len(said) > 1 && strings.Trim(said[0], "0123456789") != "" {
		kind, ok := v.codes[said[0]]
		return kind, ok
	}
	return Kind{}, false
}

// Refine returns the kind that a detail, such as "from locked auto", makes of a category, such as
// "larceny". It reports false where the detail changes nothing.
func Refine(category, detail string) (Kind, bool) {
	broad, known := Classify(category)
	narrow, ok := Classify(category + " " + detail)
	allowed := builtIn().refinements[broad.Name]
	return narrow, ok && narrow != broad && (!known || slices.Contains(allowed, "*") || slices.Contains(allowed, narrow.Name))
}

// IsUnnamed reports whether a kind must not be named beside a street, since that could point to a victim.
func IsUnnamed(kind string) bool { return slices.Contains(builtIn().unnamed, kind) }

// A phrase is runs of words that must all occur.
type phrase struct {
	kind Kind
	runs [][]term
}

type term struct {
	text   string
	isStem bool
}

func (p phrase) fits(said []string) bool {
	for _, run := range p.runs {
		if !occurs(run, said) {
			return false
		}
	}
	return true
}

func occurs(run []term, said []string) bool {
	for ; len(said) >= len(run); said = said[1:] {
		if slices.EqualFunc(run, said[:len(run)], term.fits) {
			return true
		}
	}
	return false
}

func (t term) fits(word string) bool {
	return word == t.text || t.isStem && strings.HasPrefix(word, t.text)
}

// opening is the start of a word, by which phrases are looked up. No stem is shorter.
func opening(word string) string { return word[:min(len(word), shortestStem)] }

const shortestStem = 3
