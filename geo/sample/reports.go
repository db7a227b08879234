package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// pattern is a kind of place, with the offences and the hours that go with it.
type pattern struct {
	offences []string // the commoner ones more than once
	// The hour is normally distributed about peak.
	peak, spread float64
	weekends     bool
}

var (
	nightlife = pattern{[]string{"Simple Assault", "Simple Assault", "Aggravated Assault", "Robbery", "Theft", "Vandalism",
		"Disorderly Conduct", "Drug Possession"}, 23.5, 2, true}
	shops    = pattern{[]string{"Shoplifting", "Shoplifting", "Theft", "Theft", "Theft from Motor Vehicle", "Robbery"}, 15, 3, false}
	carParks = pattern{[]string{"Theft from Motor Vehicle", "Theft from Motor Vehicle", "Motor Vehicle Theft", "Vandalism"}, 20, 4, false}
	homes    = pattern{[]string{"Burglary", "Burglary", "Burglary", "Theft", "Theft from Motor Vehicle", "Simple Assault"}, 13, 4, false}
	anywhere = pattern{[]string{"Theft", "Theft", "Burglary", "Vandalism", "Theft from Motor Vehicle", "Simple Assault",
		"Traffic Accident", "Warrant Arrest", "Lost Property"}, 16, 6, false}
)

// hotSpot draws its share of the reports to the blocks within about its reach.
type hotSpot struct {
	pattern
	at           orb.Point
	reach, share float64
}

const (
	reportsPerSize = 2400
	reportYear     = 2025
)

func (l *layout) hotSpots(size int) []hotSpot {
	spots := []hotSpot{
		{nightlife, orb.Point{2 * blockWidth, -blockHeight}, 85, 0.2},
		{shops, orb.Point{-1.5 * blockWidth, 2 * blockHeight}, 75, 0.14},
		{carParks, l.roundabout, 110, 0.11},
		{homes, l.outline(2.7, 0.72), 130, 0.1},
		{homes, l.outline(-1.2, 0.75), 110, 0.08},
		{carParks, l.outline(-2.2, 0.76), 70, 0.06},
	}
	for range 6 * (size - 1) {
		at := l.outline(l.between(0, 2*math.Pi), 0.9*math.Sqrt(l.random.Float64()))
		spots = append(spots, hotSpot{pick(l.random, nightlife, shops, carParks, homes), at, l.between(70, 130), l.between(0.05, 0.18)})
	}
	return append(spots, hotSpot{anywhere, orb.Point{}, l.radius, 0.31 * float64(size)})
}

type report struct {
	when             time.Time
	offence, address string
	at               orb.Point
}

// reportFile writes a year of reports as a records system would export them.
func reportFile(blocks []block, l *layout, size int) []byte {
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return b.hundred == 0 })
	middles := make([]orb.Point, len(blocks))
	for i, b := range blocks {
		middles[i] = b.middle()
	}
	var reports []report
	pull := make([]float64, len(blocks)) // summed up to each block
	for _, spot := range l.hotSpots(size) {
		sum := 0.0
		for i, middle := range middles {
			away := plane.Gap(middle, spot.at) / spot.reach
			sum += 1 / (1 + away*away*away*away*away)
			pull[i] = sum
		}
		for range int(spot.share * reportsPerSize) {
			b := blocks[sort.SearchFloat64s(pull, sum*l.random.Float64())]
			reports = append(reports, report{spot.moment(l.random), pick(l.random, spot.offences...),
				fmt.Sprintf("%d block of %s", b.hundred, b.name),
				onGlobe(b.beside(l.between(0.15, 0.85), pick(l.random, -1.0, 1)*l.between(5, 12)))})
		}
	}
	slices.SortStableFunc(reports, func(a, b report) int { return a.when.Compare(b.when) })

	file := []byte("Case Number,Date,Time,Offense,Address,Latitude,Longitude\n")
	for i, r := range reports {
		file = fmt.Appendf(file, "SAMPLE-%06d,%s,%s,%s,", i+1, r.when.Format("2006-01-02,15:04"), r.offence, r.address)
		if i%40 == 39 { // as in real exports, a few have only their address
			file = append(file, ",\n"...)
		} else {
			file = fmt.Appendf(file, "%.6f,%.6f\n", r.at[1], r.at[0])
		}
	}
	return file
}

func (p pattern) moment(random *rand.Rand) time.Time {
	for {
		hour := math.Mod(p.peak+p.spread*random.NormFloat64()+240, 24)
		when := time.Date(reportYear, time.January, 1+random.IntN(365), 0, int(60*hour), 0, 0, time.UTC)
		// The small hours belong to the night before.
		night := when.Add(-6 * time.Hour).Weekday()
		if !p.weekends || night == time.Friday || night == time.Saturday || random.IntN(3) == 0 {
			return when
		}
	}
}
