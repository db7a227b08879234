package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/patrol"
	"beatplan/geo/study/internal/chart"
	"beatplan/solver"
)

var methodWords = map[patrol.Method]string{
	patrol.Tabu: "Beatplan's search", patrol.Thesis: "the thesis's method", patrol.Exact: "the exact method",
}

// spread describes some numbers.
type spread struct{ mean, deviation, least, most float64 }

func spreadOf(runs []*replication, value func(*replication) float64) spread {
	values := make([]float64, len(runs))
	for i, run := range runs {
		values[i] = value(run)
	}
	s := spread{mean: sum(values) / float64(len(values)), least: slices.Min(values), most: slices.Max(values)}
	var squares float64
	for _, value := range values {
		squares += (value - s.mean) * (value - s.mean)
	}
	s.deviation = math.Sqrt(ratio(squares, float64(len(values)-1)))
	return s
}

func (r *replication) benefit() float64   { return float64(r.score.Benefit) }
func (r *replication) uncovered() float64 { return float64(r.score.Uncovered) }
func (r *replication) seconds() float64   { return r.toBest.Seconds() }
func (r *replication) alike() float64     { return r.likeness }

func replicationSentence(trials []trial) string {
	var clauses []string
	for _, t := range trials {
		clauses = append(clauses, methodWords[t.method]+" "+t.outcome())
	}
	seeds := len(slices.MaxFunc(trials, func(a, b trial) int { return len(a.runs) - len(b.runs) }).runs)
	if seeds == 1 {
		return "As it stands, " + clauses[0] + "."
	}
	return fmt.Sprintf("Over %d seeds, %s.", seeds, strings.Join(clauses, "; "))
}

func (t trial) outcome() string {
	runs := t.solved()
	if len(runs) == 0 {
		return t.runs[0].failure
	}
	benefit := spreadOf(runs, (*replication).benefit)
	text := fmt.Sprintf("earns %s on average (standard deviation %s, worst %s)", amount(benefit.mean), amount(benefit.deviation), amount(benefit.least))
	if amount(benefit.least) == amount(benefit.most) {
		text = "always earns " + amount(benefit.mean)
	}
	if len(runs) > 1 {
		text += fmt.Sprintf(" with routes %s alike", percent(spreadOf(runs, (*replication).alike).mean))
	}
	incomplete := 0
	for _, run := range t.runs {
		if run.failure != "" || run.score.Uncovered > 0 {
			incomplete++
		}
	}
	if incomplete > 0 {
		text += fmt.Sprintf(", but covers every street with only %d of them", len(t.runs)-incomplete)
	}
	return strings.Replace(text, "only 0 of", "none of", 1)
}

func replicationTable(trials []trial) [][]string {
	table := [][]string{{"method", "seed", "benefit", "uncovered", "seconds_to_best", "likeness", "bound", "note"}}
	columns := []func(*replication) float64{(*replication).benefit, (*replication).uncovered, (*replication).seconds, (*replication).alike}
	for _, t := range trials {
		for _, run := range t.runs {
			row := []string{string(t.method), strconv.FormatUint(run.seed, 10), "", "", "", "", "", run.failure}
			for i := 0; i < len(columns) && run.failure == ""; i++ {
				row[2+i] = cell(columns[i](run), 4)
			}
			if run.solution.Bound != nil {
				row[6] = cell(float64(*run.solution.Bound), 4)
			}
			table = append(table, row)
		}
		if runs := t.solved(); len(runs) > 0 {
			summary := [][]string{{string(t.method), "mean"}, {string(t.method), "deviation"}, {string(t.method), "least"}, {string(t.method), "most"}}
			for _, column := range columns {
				s := spreadOf(runs, column)
				for i, value := range []float64{s.mean, s.deviation, s.least, s.most} {
					summary[i] = append(summary[i], cell(value, 4))
				}
			}
			for _, row := range summary {
				table = append(table, append(row, "", ""))
			}
		}
	}
	return table
}

func replicationPanels(trials []trial, upper solver.Benefit, bounded bool) []chart.Panel {
	curves := chart.Lines{Title: "How each search improves", X: chart.Axis{Label: "Seconds", FromZero: true}, Y: chart.Axis{Label: "Benefit"}}
	ends := chart.Lines{Title: "Where each search ends", X: chart.Axis{Label: "Replication", Whole: true}, Y: chart.Axis{Label: "Benefit"}}
	var longest float64
	trials = slices.DeleteFunc(slices.Clone(trials), func(t trial) bool { return t.solved() == nil })
	for i, t := range trials {
		name := strings.ToUpper(methodWords[t.method][:1]) + methodWords[t.method][1:]
		dots := chart.Series{Name: name, Colour: chart.Colour(i), Style: chart.Dots}
		for n, run := range t.runs {
			if run.failure != "" {
				continue
			}
			end := run.curve[len(run.curve)-1:]
			curves.Series = append(curves.Series,
				chart.Series{Name: name, Colour: chart.Colour(i), Style: chart.Steps, Points: run.curve},
				chart.Series{Colour: chart.Colour(i), Style: chart.Dots, Points: end})
			longest = max(longest, end[0].X)
			// Methods that agree would hide each other's dots.
			aside := 0.2 * (float64(i) - float64(len(trials)-1)/2)
			dots.Points = append(dots.Points, chart.Point{X: float64(n+1) + aside, Y: run.benefit()})
		}
		ends.Series = append(ends.Series, dots)
	}
	if bounded {
		curves.Series = append(curves.Series, chart.Series{
			Name: "No plan earns more", Colour: chart.Reference, Style: chart.Dashed,
			Points: []chart.Point{{Y: float64(upper)}, {X: longest, Y: float64(upper)}},
		})
	}
	return []chart.Panel{curves, ends}
}
