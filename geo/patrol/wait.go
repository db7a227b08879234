package patrol

import (
	"fmt"
	"math"

	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// WaitInWords says how evenly the cars pass crime, or is empty where no street has any benefit.
func (p *Plan) WaitInWords() string {
	if p.Presence.Wait <= 0 {
		return ""
	}
	weighed := "crime"
	if p.City.Reports == nil {
		weighed = "benefit"
	}
	text := fmt.Sprintf("At a given moment it is on average %s since a car passed, with streets weighed by their %s", wholeMinutes(p.Presence.Wait), weighed)
	for id, edge := range p.Problem.Edges {
		if edge.Benefit > 0 && p.Passes[id] == 0 {
			return text + " and those that no car drives counted as driven once"
		}
	}
	return text
}

// WaitOf words a street's wait and its longest gap, or is empty where no car drives it.
func (p *Plan) WaitOf(id street.ID) string {
	if p.Passes[id] == 0 {
		return ""
	}
	return fmt.Sprintf("On average %s since a car passed, and at most %s", wholeMinutes(p.Presence.Waits[id]), wholeMinutes(p.Presence.Gaps[id]))
}

func wholeMinutes(t solver.Seconds) string {
	return unit.Count(max(int(math.Round(float64(t)/60)), 1), "minute")
}

func inMinutes(t solver.Seconds) unit.Minutes { return unit.Minutes(rounded(float64(t)/60, 2)) }
