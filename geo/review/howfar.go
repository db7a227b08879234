package review

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
)

// HowFar lists the answers that Reached takes.
const HowFar = `all, none, a share of the route's time such as 70%, or from the sheet "line 3", "step 42" or "line 3 step 42"`

var lineAndStep = regexp.MustCompile(`^(?:line[ :]*([1-9]\d{0,5}))?[ ,]*(?:step[ :]*([1-9]\d{0,5}))?$`)

// Reached reads how far a car got, and returns how many of its passes were driven. A line or a step is
// the last that it finished.
func Reached(route patrol.Route, timetable directions.Timetable, answer string) (int, error) {
	text := strings.ToLower(strings.TrimSpace(answer))
	number, isShare := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch place := lineAndStep.FindStringSubmatch(text); {
	case text == "all":
		return len(route.Passes), nil
	case text == "none":
		return 0, nil
	case isShare && err == nil && percent >= 0 && percent <= 100:
		return ReachedBy(route, percent/100), nil
	case place != nil && place[1]+place[2] != "":
		line, _ := strconv.Atoi(place[1])
		step, _ := strconv.Atoi(place[2])
		return reachedAt(route.Car, timetable, line, step)
	}
	return 0, fmt.Errorf("%q does not say how far a car got. Give %s", answer, HowFar)
}

// reachedAt takes a step without a line for its first lap, so that no more is claimed than is known.
func reachedAt(car string, timetable directions.Timetable, line, step int) (int, error) {
	if line == 0 {
		line = 1 + slices.IndexFunc(timetable, func(l directions.Line) bool { return l.FirstStep <= step && step <= l.LastStep })
	}
	switch passes, ok := timetable.Reached(line, step); {
	case ok:
		return passes, nil
	case line == 0:
		return 0, fmt.Errorf("the sheets of %s have no step %d. Check that they are of this plan", car, step)
	case line > len(timetable):
		return 0, fmt.Errorf("the timetable of %s has no line %d. Check that the sheets are of this plan", car, line)
	}
	return 0, fmt.Errorf("line %d of %s has the steps from %d to %d. Give one of those", line, car, timetable[line-1].FirstStep, timetable[line-1].LastStep)
}
