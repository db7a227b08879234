package driven

import (
	"fmt"
	"math"

	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Standing is a history laid over one network. Days are counted to the latest on record, since nothing
// is known of those after it.
type Standing struct {
	Network *street.Network
	// Last and Required are by street. Only a required street can be overdue.
	Last     []Day
	Required []bool
	// First and Latest are the days on record.
	First, Latest Day
	// Every is the rule: each street is to be driven at least once in so many days.
	Every int
}

// Days is how many days are on record.
func (s *Standing) Days() int {
	if s.Latest == Never {
		return 0
	}
	return int(s.Latest-s.First) + 1
}

// Age is how many days a street has gone without a car. For one never driven it is all those on record.
func (s *Standing) Age(id street.ID) int {
	if s.Last[id] == Never {
		return s.Days()
	}
	return int(s.Latest - s.Last[id])
}

// Overdue reports whether a street has broken the rule.
func (s *Standing) Overdue(id street.ID) bool { return s.Required[id] && s.Age(id) >= s.Every }

// Unseen reports whether a required street has no drive on record.
func (s *Standing) Unseen(id street.ID) bool { return s.Required[id] && s.Last[id] == Never }

// Due reports whether a street is overdue, will be unless it is driven on the next day, or is unseen.
func (s *Standing) Due(id street.ID) bool {
	return s.Unseen(id) || s.Required[id] && s.Age(id)+1 >= s.Every
}

// Urgency is what a street's neglect adds to solver.Edge.Urgency. It grows with the square of the days,
// so that streets come up before they are overdue, and one that is due outweighs all but the hottest.
func (s *Standing) Urgency(id street.ID) float64 {
	const atFullPeriod, mostPeriods, dueFactor = 20, 3, 8
	periods := min(float64(s.Age(id)+1)/float64(s.Every), mostPeriods)
	switch {
	case s.Due(id):
		return dueFactor * atFullPeriod * math.Pow(max(periods, 1), 2)
	case s.Required[id]:
		return atFullPeriod * periods * periods
	}
	return 0
}

// Amount is some of a network's required streets.
type Amount struct {
	Blocks int         `json:"blocks"`
	Metres unit.Metres `json:"metres"`
	// Share is of the required length.
	Share float64 `json:"share"`
}

// Measure adds up the required streets that pass a test.
func (s *Standing) Measure(test func(street.ID) bool) (amount Amount) {
	var whole unit.Metres
	for i := range s.Network.Streets {
		if length := s.Network.Streets[i].Length; s.Required[i] {
			if whole += length; test(street.ID(i)) {
				amount.Blocks, amount.Metres = amount.Blocks+1, amount.Metres+length
			}
		}
	}
	if whole > 0 {
		amount.Share, amount.Metres = math.Round(1e6*float64(amount.Metres/whole))/1e6, unit.Metres(math.Round(float64(amount.Metres)))
	}
	return amount
}

// Since words when a street last saw a car.
func (s *Standing) Since(id street.ID) string {
	if s.Last[id] == Never {
		return "no drive in the " + unit.Count(s.Days(), "day") + " on record"
	}
	return "last driven on " + s.Last[id].Time().Format("Mon 2 Jan 2006")
}

// Verdict words what is overdue as sentences, the last without its full stop.
func (s *Standing) Verdict(units unit.System) string {
	overdue, unseen := s.Measure(s.Overdue), s.Measure(s.Unseen)
	switch {
	case s.Days() == 0:
		return "No driving is on record"
	case overdue.Blocks > 0:
		return fmt.Sprintf("Overdue: %s (%s) with no car for %s or more",
			unit.Count(overdue.Blocks, "block"), units.Short(overdue.Metres), unit.Count(s.Every, "day"))
	case unseen.Blocks > 0:
		return fmt.Sprintf("Nothing is overdue yet, with only %s on record. Still to see a car: %s (%s)",
			unit.Count(s.Days(), "day"), unit.Count(unseen.Blocks, "block"), units.Short(unseen.Metres))
	}
	text := "Nothing is overdue: every street to patrol has seen a car within " + unit.Count(s.Every, "day")
	if n := s.Network.Summary.LeftOut[street.Unreachable]; n > 0 {
		text += ". That leaves out " + unit.Count(n, "block") + " that no car can reach and return from"
	}
	return text
}
