package crime

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

var ground = plane.At(orb.Point{-93.2, 45})

// The streets of town: Main runs 200 m east from the origin, Oak north from its end, and the
// motorway crosses over Main's middle.
const (
	mainStreet street.ID = iota
	oakStreet
	motorway
	ramp
)

func town() *street.Network {
	n := &street.Network{}
	for _, p := range []orb.Point{{0, 0}, {200, 0}, {200, 200}, {100, -300}, {100, 300}} {
		n.Nodes = append(n.Nodes, ground.Globe(p))
	}
	n.Streets = []street.Street{
		mainStreet: {From: 0, To: 1, Name: "Main St", Left: street.Numbers{First: 100, Last: 198}},
		oakStreet:  {From: 1, To: 2, Name: "Oak Ave", Left: street.Numbers{First: 200, Last: 298}},
		motorway:   {From: 3, To: 4, Name: "I-94", Class: street.Motorway},
		ramp:       {From: 4, To: 2, Class: street.Ramp},
	}
	for i := range n.Streets {
		s := &n.Streets[i]
		s.Line = orb.LineString{n.Nodes[s.From], n.Nodes[s.To]}
		s.Length = plane.Length(s.Line)
	}
	return n
}

// latLon words the place so many metres east and north of the origin.
func latLon(east, north float64) string {
	p := ground.Globe(orb.Point{east, north})
	return fmt.Sprintf("%.7f,%.7f", p.Lat(), p.Lon())
}

var onMain, onOak = latLon(50, 5), latLon(205, 100)

func csvFile(lines ...string) source.File {
	return source.File{Path: "reports.csv", Data: []byte(strings.Join(lines, "\n") + "\n")}
}

func mustRead(t testing.TB, options ReadOptions, files ...source.File) *Reports {
	t.Helper()
	reports, err := Read(t.Context(), files, options)
	if err != nil {
		t.Fatal(err)
	}
	return reports
}

// mustJoin also checks that every row, and all of the weight, is accounted for.
func mustJoin(t testing.TB, reports *Reports, network *street.Network, options JoinOptions) *Joined {
	t.Helper()
	joined, err := Join(t.Context(), reports, network, options)
	if err != nil {
		t.Fatal(err)
	}
	rows, weight := joined.Summary.Joined, Weight(0)
	for _, n := range joined.Summary.LeftOut {
		rows += n
	}
	for _, tally := range joined.Tallies {
		weight += tally.Weight
	}
	if rows != joined.Summary.Rows || network != nil && max(weight-joined.Summary.Weight, joined.Summary.Weight-weight) > 0.05 {
		t.Errorf("%d rows and weight %v are accounted for in %+v", rows, weight, joined.Summary)
	}
	return joined
}

func joinLines(t testing.TB, options JoinOptions, lines ...string) *Joined {
	t.Helper()
	return mustJoin(t, mustRead(t, ReadOptions{}, csvFile(lines...)), town(), options)
}

func wantWeights(t testing.TB, joined *Joined, onMain, onOak Weight) {
	t.Helper()
	var got []Weight
	for _, tally := range joined.Tallies {
		got = append(got, tally.Weight)
	}
	if want := []Weight{onMain, onOak, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("the streets weigh %v, want %v (%+v)", got, want, joined.Summary)
	}
}

func warning(joined *Joined, pattern string) *source.Warning {
	for i, w := range joined.Warnings {
		if regexp.MustCompile(pattern).MatchString(w.Text) {
			return &joined.Warnings[i]
		}
	}
	return nil
}

func wantWarning(t testing.TB, joined *Joined, pattern string) {
	t.Helper()
	if warning(joined, pattern) == nil {
		t.Errorf("no warning is like /%s/: %v", pattern, joined.Warnings)
	}
}

func wantFault(t testing.TB, err error, pattern string) *source.InputError {
	t.Helper()
	var fault *source.InputError
	if !errors.As(err, &fault) || fault.File == "" || fault.Cure == "" || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Fatalf("got %v, want an input error with a cure, like /%s/", err, pattern)
	}
	return fault
}
