package review

import (
	"fmt"
	"strconv"
	"strings"

	"beatplan/geo/patrol"
)

// HowFar lists the answers that Reached takes.
const HowFar = "all, none, or a share of the route's time such as 70%"

// Reached reads how far a plan's car got, and returns how many of its passes were driven.
func Reached(plan *patrol.Plan, car int, answer string) (int, error) {
	route := plan.Routes[car]
	text := strings.ToLower(strings.TrimSpace(answer))
	number, isShare := strings.CutSuffix(text, "%")
	switch percent, err := strconv.ParseFloat(strings.TrimSpace(number), 64); {
	case text == "all":
		return len(route.Passes), nil
	case text == "none":
		return 0, nil
	case isShare && err == nil && percent >= 0 && percent <= 100:
		return ReachedBy(route, percent/100), nil
	}
	return 0, fmt.Errorf("%q does not say how far a car got. Give %s", answer, HowFar)
}
