package review

import (
	"fmt"
	"math"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// Summary is the content of a review's summary.json.
type Summary struct {
	Logs     *Logs           `json:"logs,omitempty"`
	Driven   *DrivenSummary  `json:"driven,omitempty"`
	History  *HistorySummary `json:"history,omitempty"`
	Trial    *Trial          `json:"trial,omitempty"`
	Warnings []string        `json:"warnings"`
}

// DrivenSummary is a review's own driving in figures.
type DrivenSummary struct {
	First   driven.Day `json:"first"`
	Last    driven.Day `json:"last"`
	Covered float64    `json:"covered"`
	OfPlan  *float64   `json:"of_plan,omitempty"`
	Hot     Visited    `json:"hot_streets"`
	Stops   Visited    `json:"stops"`
	Speed   unit.KMH   `json:"speed,omitempty"`
}

// HistorySummary is the standing in figures.
type HistorySummary struct {
	First   driven.Day    `json:"first"`
	Latest  driven.Day    `json:"latest"`
	Every   int           `json:"every"`
	Overdue driven.Amount `json:"overdue"`
	Unseen  driven.Amount `json:"never_driven"`
}

// Summary is the review in figures that may be handed on.
func (r *Review) Summary() Summary {
	summary := Summary{Logs: r.Logs, Trial: r.Trial, Warnings: r.PublicWarnings()}
	if !r.Empty() {
		summary.Driven = &DrivenSummary{First: r.First, Last: r.Last, Covered: r.Covered.Share, Hot: r.Hot, Stops: r.Stops, Speed: r.Speed}
		if len(r.Plans) > 0 {
			summary.Driven.OfPlan = new(rounded(r.OfPlan, 6))
		}
	}
	if s := r.Standing; s.Days() > 0 {
		summary.History = &HistorySummary{s.First, s.Latest, s.Every, s.Measure(s.Overdue), s.Measure(s.Unseen)}
	}
	return summary
}

// PublicWarnings are the warnings in words that neither name nor quote a log.
func (r *Review) PublicWarnings() []string {
	texts := []string{}
	for _, warning := range r.Warnings {
		if warning.Public != "" && !slices.Contains(texts, warning.Public) {
			texts = append(texts, warning.Public)
		}
	}
	return texts
}

func rounded(value float64, decimals int) float64 {
	return math.Round(value*math.Pow10(decimals)) / math.Pow10(decimals)
}

// Days words the days of the driving.
func (r *Review) Days() string { return driven.Period(r.First, r.Last) }

// PlanDays words the days of the plans.
func (r *Review) PlanDays() string {
	if len(r.Plans) == 0 {
		return ""
	}
	plans := patrol.ByDate(r.Plans)
	return driven.Period(driven.DayOf(plans[0].Date), driven.DayOf(plans[len(plans)-1].Date))
}

// Findings words what was driven as sentences without full stops, the share covered first.
func (r *Review) Findings() []string {
	if r.Empty() {
		return nil
	}
	findings := []string{patrol.Percent(r.Covered.Share) + " of the length to patrol was driven"}
	if len(r.Plans) > 0 {
		findings = append(findings, patrol.Percent(r.OfPlan)+" of the street length planned for "+r.PlanDays()+" was driven")
	}
	if r.Hot.Of > 0 {
		findings = append(findings, fmt.Sprintf("A car passed %d of the %d blocks with the most crime", r.Hot.Visited, r.Hot.Of))
	}
	if r.Stops.Of > 0 {
		findings = append(findings, fmt.Sprintf("Cars made %d of %s", r.Stops.Visited, unit.Count(r.Stops.Of, "planned stop")))
	}
	return findings
}

// String accounts for the fixes in a sentence.
func (l *Logs) String() string {
	fixes := unit.Number(l.Rows) + " fixes"
	if l.Rows == 1 {
		fixes = "1 fix"
	}
	text := unit.Number(l.Matched) + " of " + fixes + " matched to streets"
	for _, reason := range Reasons() {
		if n := l.LeftOut[reason]; n > 0 {
			text += "; " + unit.Number(n) + " " + reason.Label()
		}
	}
	return text
}
