package driven

import (
	"encoding/json"
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

var monday = DayOf(time.Date(2026, 3, 2, 23, 30, 0, 0, time.FixedZone("", -5*3600)))

// streets draws each line from four numbers, in metres.
func streets(lines ...[4]float64) (all []street.Street) {
	ground := plane.At(orb.Point{5, 52})
	for _, l := range lines {
		line := ground.GlobeLine(plane.Path{{l[0], l[1]}, {l[2], l[3]}})
		all = append(all, street.Street{Line: line, Length: plane.Length(line)})
	}
	return all
}

// road has two blocks in a row, a stub that continues them, and a service road beside the first.
var road = streets([4]float64{0, 0, 200, 0}, [4]float64{200, 0, 300, 0}, [4]float64{300, 0, 308, 0}, [4]float64{0, 9, 200, 9})

func recorded() History {
	return History{}.With(Report{Streets: road, First: monday, Last: []Day{monday + 2, monday, Never, Never}, RouteShare: 0.7})
}

func TestStreetsAreKnownAgainByTheirPlace(t *testing.T) {
	for name, test := range map[string]struct {
		streets []street.Street
		want    []Day
	}{
		"the same":           {road, []Day{monday + 2, monday, Never, Never}},
		"cut at a station":   {streets([4]float64{0, 0, 70, 0}, [4]float64{70, 0, 200, 0}), []Day{monday + 2, monday + 2}},
		"drawn anew":         {streets([4]float64{202, -4, 1, -3}, [4]float64{301, -3, 307, -3}, [4]float64{0, 12, 200, 11}), []Day{monday + 2, Never, Never}},
		"joined":             {streets([4]float64{100, 0, 300, 0}), []Day{monday}},
		"a new cross street": {streets([4]float64{100, 0, 100, -10}), []Day{Never}},
		"built on further":   {streets([4]float64{-300, 0, 200, 0}), []Day{Never}},
	} {
		if got := recorded().Last(test.streets); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestReportsMayComeTwiceAndInAnyOrder(t *testing.T) {
	h := recorded()
	if h.With(Report{Streets: road, First: monday, Last: []Day{monday + 2, monday, Never, Never}, RouteShare: 0.7}) != h {
		t.Error("the same report changed the history")
	}
	if h.With(Report{Streets: road, Last: make([]Day, 4)}) != h {
		t.Error("a report of nothing changed the history")
	}
	h = h.With(Report{Streets: road, First: monday - 5, Last: slices.Repeat([]Day{monday - 5}, 4), RouteShare: 1})
	first, latest := h.Span()
	if share, _ := h.RouteShare(); !slices.Equal(h.Last(road), []Day{monday + 2, monday, monday - 5, monday - 5}) || first != monday-5 || latest != monday+2 || share != 0.7 {
		t.Errorf("after an older report: %q from %s to %s, share %g", h.Last(road), first, latest, share)
	}
}

func TestAStreetThatIsLeftOutForAWhileKeepsItsDay(t *testing.T) {
	h := recorded().With(Report{Streets: road[:1], First: monday + 3, Last: []Day{monday + 3}})
	if got := h.Last(road[:2]); !slices.Equal(got, []Day{monday + 3, monday}) {
		t.Errorf("got %q", got)
	}
}

func TestSavingAndOpening(t *testing.T) {
	var opened History
	data, err := json.Marshal(recorded())
	if err != nil || json.Unmarshal(data, &opened) != nil || !opened.kept.equal(recorded().kept) || monday.String() != "2026-03-02" {
		t.Errorf("%s came back as %+v, error %v", data, opened.kept, err)
	}
	for _, broken := range []string{
		`{}`, `{"first":"2026-03-02","latest":"2026-03-01"}`, `{"first":"Monday","latest":"2026-03-01"}`,
		`{"first":"2026-03-02","latest":"2026-03-02","route_share":2}`,
		`{"first":"2026-03-02","latest":"2026-03-02","streets":[{"line":[[5,52]]}]}`,
		`{"first":"2026-03-02","latest":"2026-03-02","streets":[{"line":[[5,52],[5,99]]}]}`,
		`{"first":"2026-03-02","latest":"2026-03-02","streets":[{"line":[[5,52],[5,53]],"last":"2027-01-01"}]}`,
	} {
		if json.Unmarshal([]byte(broken), new(History)) == nil {
			t.Errorf("%s was accepted", broken)
		}
	}
}

func TestWhatIsOverdue(t *testing.T) {
	s := &Standing{Network: &street.Network{Streets: road}, Last: recorded().Last(road), Required: []bool{true, true, false, true}, First: monday, Latest: monday + 2}
	for every, want := range map[int]string{
		2: "Overdue: 2 blocks (300 m) with no car for 2 days or more",
		3: "Overdue: 1 block (200 m) with no car for 3 days or more",
		4: "Nothing is overdue yet, with only 3 days on record. Still to see a car: 1 block (200 m)",
	} {
		if s.Every = every; s.Verdict(unit.Kilometres) != want {
			t.Errorf("every %d days: %s", every, s.Verdict(unit.Kilometres))
		}
		if !(s.Urgency(2) == 0 && s.Urgency(0) < s.Urgency(1) && s.Urgency(1) < s.Urgency(3)) {
			t.Errorf("every %d days, urgency does not follow neglect", every)
		}
	}
}
