package crime

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/street"
)

// longRoad is blocks of 100 m in a row.
func longRoad(blocks int) *street.Network {
	n := &street.Network{Nodes: []orb.Point{ground.Globe(orb.Point{})}}
	for i := range blocks {
		n.Nodes = append(n.Nodes, ground.Globe(orb.Point{100 * float64(i+1), 0}))
		n.Streets = append(n.Streets, street.Street{
			From: street.NodeID(i), To: street.NodeID(i + 1), Name: "Long Rd", Length: 100, Line: orb.LineString{n.Nodes[i], n.Nodes[i+1]},
		})
	}
	return n
}

// thefts are rows at random hours of a quarter of 2025, on the blocks that a function picks.
func thefts(rows, quarter int, block func(rng *rand.Rand, hour int) int) (lines []string) {
	rng := rand.New(rand.NewPCG(uint64(quarter), 1))
	for range rows {
		at := time.Date(2025, time.Month(3*quarter-2), 1+rng.IntN(90), rng.IntN(24), 1+rng.IntN(59), 0, 0, time.UTC)
		lines = append(lines, fmt.Sprintf("%s,Theft,%s", at.Format(time.DateTime), latLon(100*float64(block(rng, at.Hour()))+50, 3)))
	}
	return lines
}

func joinRoad(t testing.TB, options JoinOptions, rows ...[]string) *Joined {
	t.Helper()
	return mustJoin(t, mustRead(t, ReadOptions{}, csvFile(append([]string{"Date," + header}, slices.Concat(rows...)...)...)), longRoad(800), options)
}

// everyFourthBlock has the same 200 hot blocks at all hours.
func everyFourthBlock(rng *rand.Rand, _ int) int { return 4 * rng.IntN(200) }

// caught works out, by another way than the trial does, the later weight on the streets that are rated highest.
func caught(network *street.Network, rating func(id int) Weight, later *Joined) Caught {
	metres, weights, length := map[float64]float64{}, map[float64]float64{}, 0.0
	for id, s := range network.Streets {
		own := max(1, float64(s.Length))
		density := float64(rating(id)) / own
		metres[density], weights[density], length = metres[density]+own, weights[density]+float64(later.Tallies[id].Weight), length+own
	}
	on := func(share float64) (found float64) {
		left := share * length
		for _, density := range slices.Backward(slices.Sorted(maps.Keys(metres))) {
			found, left = found+weights[density]*min(1, max(0, left)/metres[density]), left-metres[density]
		}
		return found / float64(later.Summary.Weight)
	}
	return Caught{on(0.05), on(0.25)}
}

func TestAForecastBorrowsFromOtherHoursWhereTheyAgree(t *testing.T) {
	earlier := joinRoad(t, JoinOptions{Period: nights}, thefts(600, 1, everyFourthBlock))
	later := joinRoad(t, JoinOptions{Period: nights}, thefts(3000, 2, everyFourthBlock))
	plain := caught(longRoad(800), func(id int) Weight { return earlier.Tallies[id].Weight }, later)
	expected := caught(longRoad(800), func(id int) Weight { return earlier.Forecast.Expected[id] }, later)
	if fit := earlier.Forecast.Fit; !fit.Gains || fit.AllHours < fit.Shift || expected.Top25 < plain.Top25+0.15 {
		t.Errorf("%+v caught %+v, and the reports %+v", fit, expected, plain)
	}
	var total Weight
	for _, weight := range earlier.Forecast.Expected {
		total += weight
	}
	if math.Abs(float64(total/earlier.Summary.Weight)-1) > 0.005 {
		t.Errorf("the forecast weighs %g, and the reports %g", total, earlier.Summary.Weight)
	}
}

func TestAForecastKeepsToTheShiftWhereOtherHoursDiffer(t *testing.T) {
	joined := joinRoad(t, JoinOptions{Period: nights}, thefts(1500, 1, func(rng *rand.Rand, hour int) int {
		if hour >= 22 || hour < 6 {
			return 10 * rng.IntN(20)
		}
		return 400 + 10*rng.IntN(20)
	}))
	if f := joined.Forecast; f.Fit.Gains || f.Expected[450] > f.Expected[50]/20 {
		t.Errorf("%+v expects %g on a block of the night, and %g on one of the day", f.Fit, f.Expected[50], f.Expected[450])
	}
}

func TestAPlaceThatIsBusyOnlyByDayDoesNotDrawTheNightShift(t *testing.T) {
	const mall = 401
	joined := joinRoad(t, JoinOptions{Period: nights}, thefts(900, 1, func(rng *rand.Rand, hour int) int {
		if hour >= 10 && hour < 20 && rng.IntN(2) == 0 {
			return mall
		}
		return everyFourthBlock(rng, hour)
	}))
	if got := joined.Forecast.Expected[mall]; got > joined.Summary.Weight/50 {
		t.Errorf("the mall has a fifth of all reports and none at night, but %g of the forecast's %g", got, joined.Summary.Weight)
	}
}

func TestNoGainIsClaimedWhereCrimeIsEverywhere(t *testing.T) {
	for quarter := 1; quarter <= 4; quarter++ {
		if fit := joinRoad(t, JoinOptions{}, thefts(400, quarter, func(rng *rand.Rand, _ int) int { return rng.IntN(800) })).Forecast.Fit; fit.Gains {
			t.Errorf("quarter %d: %+v", quarter, fit)
		}
	}
}

func TestOnlyReportsThatCountInformAForecast(t *testing.T) {
	inside, atOneBlock := thefts(600, 2, everyFourthBlock), func(*rand.Rand, int) int { return 701 }
	reworded := func(offence string) []string {
		return strings.Split(strings.ReplaceAll(strings.Join(thefts(100, 2, atOneBlock), "\n"), "Theft", offence), "\n")
	}
	options := JoinOptions{
		Period: Period{From: "2025-04-01", To: "2025-06-30", Hours: nights.Hours}, HalfLife: 200,
		Skip: Filter{"Offense": {"Robbery"}}, Exclusions: []Exclusion{{At: ground.Globe(orb.Point{100*703 + 50, 0})}},
	}
	alone := joinRoad(t, options, inside)
	for name, others := range map[string][]string{
		"earlier": thefts(100, 1, atOneBlock), "later": thefts(100, 3, atOneBlock), "filtered": reworded("Robbery"), "weightless": reworded("Drugs"),
		"excluded": thefts(1, 2, func(*rand.Rand, int) int { return 703 }),
	} {
		if with := joinRoad(t, options, inside, others); !reflect.DeepEqual(with.Forecast, alone.Forecast) || with.Week != alone.Week {
			t.Errorf("%s reports change the forecast or the week", name)
		}
	}
}

func TestThereIsNoForecastWithoutEnoughDatedReports(t *testing.T) {
	for want, joined := range map[string]*Joined{
		"no dates":        joinLines(t, JoinOptions{}, append([]string{header}, slices.Repeat([]string{"Theft," + onMain}, 500)...)...),
		"too few reports": joinRoad(t, JoinOptions{}, thefts(50, 1, everyFourthBlock)),
		"too few days":    joinRoad(t, JoinOptions{}, slices.Repeat([]string{"2025-02,Theft," + onMain}, 500)),
	} {
		if joined.Forecast != nil || !strings.Contains(joined.NoForecast, want) {
			t.Errorf("got %q, want %q", joined.NoForecast, want)
		}
	}
}

func TestTheWeekHoldsAllHours(t *testing.T) {
	friday := Period{Days: []time.Weekday{time.Friday}, Hours: nights.Hours}
	var want Week
	want[time.Friday][23], want[time.Saturday][0], want[time.Monday][10] = 0.25, 0.75, 1
	got := joinLines(t, JoinOptions{Period: friday}, "Date,"+header,
		"2025-03-14 23:45 - 2025-03-15 00:45,Theft,"+onMain, "2025-03-17 10:20,Robbery,"+onOak, "2025-03-18,Theft,"+onOak).Week
	if got != want {
		t.Errorf("got %v", got)
	}
	if !friday.Covers(time.Saturday, 5) || friday.Covers(time.Friday, 5) || friday.Covers(time.Saturday, 6) {
		t.Error("Friday night does not run from Friday 22:00 to Saturday 06:00")
	}
}
