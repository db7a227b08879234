package gui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// sentence gives text a capital letter, unless it starts with a file's name, and a full stop.
func sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if !strings.Contains(word, ".") {
		text = capitalised(text)
	}
	return strings.TrimSuffix(text, ".") + "."
}

func capitalised(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// dotted joins the facts that are not empty.
func dotted(facts ...string) string {
	return strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), " · ")
}

func streetName(s *street.Street) string {
	if s.OffMap() {
		return "Unmapped link"
	}
	return cmp.Or(s.Name, "Unnamed street")
}

func minutes(t solver.Seconds) string { return fmt.Sprintf("%.0f min", t/60) }

func dayName(plan *patrol.Plan) string {
	return fmt.Sprintf("Day %d · %s", plan.Day, plan.Date.Format("Mon 2 Jan"))
}

// reportCount words a street's reports, of which it may have a share only.
func reportCount(reports float64) string {
	switch {
	case reports == 0:
		return "No reports"
	case reports < 0.5:
		return "Part of a report"
	}
	return unit.Count(int(math.Round(reports)), "report")
}

// whyLeftOut words the reason that a street is not in the network.
func whyLeftOut(reason street.Reason) string {
	switch reason {
	case street.Unreachable:
		return "No way there and back"
	case street.NotDrivable:
		return "Not for cars"
	case street.Excluded:
		return "Closed by you"
	}
	return capitalised(strings.ReplaceAll(string(reason), "_", " "))
}

// byObstacle continues whyLeftOut, where a barrier or a ban is to blame.
func byObstacle(obstacle street.Obstacle) string {
	return map[street.Obstacle]string{street.Barrier: ", because of a barrier", street.BannedTurn: " without a banned turn"}[obstacle]
}

func uncapitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToLower(first)) + text[size:]
}

// explain words an error as sentences, and names a file without its folder.
func explain(err error) string {
	fault, ok := errors.AsType[*source.InputError](err)
	if !ok {
		return sentence(err.Error())
	}
	short := *fault
	if filepath.IsAbs(short.File) {
		short.File = filepath.Base(short.File)
	}
	if filepath.Ext(short.File) != "" {
		return strings.TrimSuffix(short.Error(), ".") + "."
	}
	return sentence(short.Error())
}

// fileName makes words fit to name a file on any system.
func fileName(words ...string) string {
	unfit := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`<>:"/\|?*.`, r)
	}
	return strings.Join(strings.FieldsFunc(strings.Join(words, " "), unfit), " ")
}
