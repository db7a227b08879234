package patrol

import (
	"fmt"
	"time"

	"beatplan/solver"
)

// Stage is a step of the pipeline, in words for the analyst.
type Stage string

// The values of Stage, in the order in which they happen.
const (
	ReadingStreets Stage = "Reading the streets"
	JoiningStreets Stage = "Joining the streets"
	ReadingReports Stage = "Reading the reports"
	PlacingReports Stage = "Placing the reports"
	Searching      Stage = "Planning"
	FindingNeeds   Stage = "Finding the fleet that would cover every street"
)

// Progress is the state of long work. It is reported from one goroutine at a time.
type Progress struct {
	Stage Stage
	// Done is the share of the stage that is done, or of the day while Searching.
	Done float64

	// The rest is set while Searching. Days is 0 while a rotation's length is unknown.
	Day, Days int
	Elapsed   time.Duration
	Score     solver.Score

	best func() *Plan
}

// Best returns the day's best plan so far, or nil if there is none. It may be called later, and
// from any goroutine.
func (p Progress) Best() *Plan {
	if p.best == nil {
		return nil
	}
	return p.best()
}

// Text words the stage, such as "Planning day 2 of 7".
func (p Progress) Text() string {
	switch {
	case p.Stage != Searching || p.Days == 1:
		return string(p.Stage)
	case p.Days == 0:
		return fmt.Sprintf("%s day %d of the rotation", p.Stage, p.Day)
	default:
		return fmt.Sprintf("%s day %d of %d", p.Stage, p.Day, p.Days)
	}
}

// listener is a progress callback that may be nil.
type listener func(Progress)

func (l listener) tell(p Progress) {
	if l != nil {
		l(p)
	}
}
