package study

import (
	"fmt"
	"slices"
	"time"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// Options are the studies' own choices. Start from Defaults.
type Options struct {
	// Seeds is how often Replications runs each of the Methods.
	Seeds   int
	Methods []patrol.Method
	// Variation is the standard deviation of a shift's driving time in TravelTimes, and Risk how
	// often a route may overrun. Both are percentages.
	Variation, Risk float64
	// Split is the first day (2006-01-02) of BackTest's later reports. If it is empty, a third are later.
	Split string
	// Plan, if set, is what TravelTimes and Fairness examine. It must not be stale.
	Plan *patrol.Plan
	// Progress, if set, is told what is going on and what share of the study is done.
	Progress func(stage string, done float64)
}

// Defaults returns the options that apply where the analyst chooses none.
func Defaults() Options {
	return Options{Seeds: 10, Methods: []patrol.Method{patrol.Tabu}, Variation: 10, Risk: 5}
}

// Validate returns a *source.InputError for the first option that is wrong.
func (o Options) Validate() error {
	for _, number := range []struct {
		name               string
		value, least, most float64
	}{{"seeds", float64(o.Seeds), 2, 1000}, {"variation", o.Variation, 1, 50}, {"risk", o.Risk, 0.5, 50}} {
		if !(number.value >= number.least && number.value <= number.most) {
			return &source.InputError{
				File: number.name, Fault: fmt.Sprintf("%.10g is out of range", number.value),
				Cure: fmt.Sprintf("Give a number from %g to %g", number.least, number.most),
			}
		}
	}
	if len(o.Methods) == 0 {
		return &source.InputError{File: "methods", Fault: "there is none", Cure: "Choose at least one"}
	}
	for i, method := range o.Methods {
		if _, known := methodWords[method]; !known {
			return &source.InputError{File: "methods", Fault: fmt.Sprintf("%q is not a choice", method), Cure: "Give some of tabu, thesis and exact"}
		}
		if slices.Contains(o.Methods[:i], method) {
			return &source.InputError{File: "methods", Fault: fmt.Sprintf("%s is given twice", method), Cure: "Give each once"}
		}
	}
	if _, err := time.Parse(time.DateOnly, o.Split); o.Split != "" && err != nil {
		return &source.InputError{File: "split", Fault: fmt.Sprintf("%q is not a date", o.Split), Cure: "Give year, month and day, such as 2025-03-31"}
	}
	return nil
}

func (o Options) searchesForPlan() int {
	if o.Plan != nil {
		return 0
	}
	return 1
}
