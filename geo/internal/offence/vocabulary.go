package offence

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

type vocabulary struct {
	kinds       map[string]Kind
	spellings   map[string]string
	codes       map[string]Kind
	refinements map[string][]string
	unnamed     []string
	// phrases are in order of precedence, and byOpening indexes them by their first word.
	phrases   []phrase
	byOpening map[string][]int
}

func parse(text string) (*vocabulary, error) {
	v := &vocabulary{
		kinds: map[string]Kind{}, spellings: map[string]string{}, codes: map[string]Kind{},
		refinements: map[string][]string{}, byOpening: map[string][]int{},
	}
	section := ""
	for i, line := range strings.Split(text, "\n") {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '[':
			section = line
		default:
			name, value, _ := strings.Cut(line, ": ")
			if err := v.add(section, name, strings.ToLower(value)); err != nil {
				return nil, fmt.Errorf("line %d: %w", i+1, err)
			}
		}
	}
	return v, nil
}

func (v *vocabulary) add(section, name, value string) error {
	kind, known := v.kinds[name]
	switch {
	case section == "[weights]":
		weight, err := strconv.ParseFloat(value, 64)
		v.kinds[name] = Kind{name, weight}
		return err
	case section == "[spellings]":
		for spelling := range strings.FieldsSeq(value) {
			v.spellings[spelling] = name
		}
	case !known:
		return fmt.Errorf("the kind %q has no weight", name)
	case section == "[unnamed]":
		v.unnamed = append(v.unnamed, name)
	case section == "[refinements]":
		v.refinements[name] = strings.Split(value, " | ")
	case section == "[codes]":
		for code := range strings.FieldsSeq(value) {
			v.codes[code] = kind
		}
	default:
		for wording := range strings.SplitSeq(value, "|") {
			if err := v.addPhrase(kind, wording); err != nil {
				return err
			}
		}
	}
	return nil
}

func (v *vocabulary) addPhrase(kind Kind, wording string) error {
	p := phrase{kind: kind}
	for part := range strings.SplitSeq(wording, "+") {
		var run []term
		for _, word := range v.spell(strings.Fields(part)) {
			text, isStem := strings.CutSuffix(word, "*")
			if isStem && len(text) < shortestStem {
				return fmt.Errorf("the stem %q is too short", word)
			}
			run = append(run, term{text, isStem})
		}
		if run == nil {
			return errors.New("a phrase is empty")
		}
		p.runs = append(p.runs, run)
	}
	key := opening(p.runs[0][0].text)
	v.byOpening[key] = append(v.byOpening[key], len(v.phrases))
	v.phrases = append(v.phrases, p)
	return nil
}

// spell replaces, in place, each word by the spelling that the rules use.
func (v *vocabulary) spell(said []string) []string {
	for i, word := range said {
		if usual, ok := v.spellings[word]; ok {
			said[i] = usual
		}
	}
	return said
}
