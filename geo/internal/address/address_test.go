package address

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
)

var ground = plane.At(orb.Point{-93.2, 45})

func segment(name string, x1, y1, x2, y2 float64, first, last int) *street.Street {
	s := &street.Street{Name: name, Line: orb.LineString{ground.Globe(orb.Point{x1, y1}), ground.Globe(orb.Point{x2, y2})}}
	if s.Length = plane.Length(s.Line); last > 0 {
		s.Left, s.Right = street.Numbers{First: first, Last: last - 1}, street.Numbers{First: first + 1, Last: last}
	}
	return s
}

func town() *Book {
	return NewBook([]*street.Street{
		segment("N Main St", 0, 0, 200, 0, 1100, 1199),
		segment("N Main St", 200, 0, 400, 0, 1200, 1299),
		segment("N Main St", 400, 0, 600, 0, 1300, 1399),
		segment("S Main St", -2000, 0, -2200, 0, 1300, 1399),
		segment("5th Ave", 200, 0, 200, 300, 0, 99),
		segment("North Ave", 400, 0, 400, 300, 0, 99),
		segment("Saint Paul Street", 600, 0, 600, 300, 0, 99),
		segment("Martin Luther King Jr Blvd", 0, 0, 0, 300, 0, 99),
		segment("Massachusetts Ave", 0, 300, 200, 300, 100, 199),
		segment("Loop Rd", 0, 0, 600, 0, 0, 0),
		segment("Short Ct", 0, -100, 100, -100, 0, 0),
		segment("Church St", 0, 1000, 200, 1000, 0, 99),
		segment("Church St", 5000, 1000, 5200, 1000, 0, 99),
		segment("Calle Peñón", 0, 2000, 200, 2000, 0, 99),
		segment("Lewis and Clark Dr", 0, 3000, 200, 3000, 0, 99),
		segment("Elm St", 0, 4000, 200, 4000, 0, 99),
		segment("County Road 12", 0, 5000, 200, 5000, 0, 99),
		segment("NW Twenty-First St", 0, 6000, 200, 6000, 0, 99),
		segment("Hauptstraße", 0, 7000, 200, 7000, 0, 99),
		segment("Elm Ave", 0, 4500, 200, 4500, 0, 99),
	})
}

func TestPlace(t *testing.T) {
	book := town()
	for want, texts := range map[orb.Point][]string{
		{300, 0}: {
			"1200 BLOCK OF N MAIN ST", "12XX MAIN STREET", "012XX N MAIN ST", "1200 north main street, Springfield, MN", "1200 Blk Main St N",
			"12** N Main", "1200-1299 N MAIN ST", "1250 N Main St Apt 4", "1250A N Main St #4", "1250 1/2 N Main St", "BLOCK 1200 N MAIN ST",
			"1200 N MAIN ST SPRINGFIELD MN 55401", "1200 N MAIN STREET ST", "1250, N Main St", "1200 N Main Ave", "1250 B N Main St",
			"1200 N MAIN ST\nSpringfield", "1200 N Main St / Nowhere Rd",
			"12## N Main St", "12__ N Main St", "12 HUNDRED BLOCK N MAIN ST", "1200 - 1299 BLOCK OF N MAIN ST", "N MAIN ST 1200 BLK",
			"N Main St (1200 block)", "N Main St, 1250", "Library, 1250 N Main St, Springfield", "Library - 1250 N Main St",
			"1250 N Main St - Library", "Apt 4, 1250 N Main St", "4-1250 N Main St", "#4-1250 N Main St", "1250-4 N Main St",
		},
		{100, 5000}: {"50 CR 12", "50 Co Rd 12"},
		{100, 6000}: {"50 N.W. 21ST ST"},
		{100, 7000}: {"Hauptstrasse 50, 10115 Berlin"},
		{220, 0}:    {"1210 N Main St"},
		{200, 0}: {"MAIN ST & 5TH AVE", "Fifth Avenue / N Main St", "main and 5th", "5 AVE @ MAIN ST", "Corner of Main St at 05TH AV",
			"MAIN ST - 5TH AVE", "Main St + 5th Ave", "Main St near 5th Ave", "I/O MAIN ST & 5TH AVE"},
		{400, 150}:  {"0 NORTH AV", "UNIT BLOCK OF NORTH AVE", "XX North Ave"},
		{600, 150}:  {"0 ST PAUL ST", "0 St. Paul"},
		{0, 150}:    {"0 MLK BLVD", "0 Martin Luther King Blvd"},
		{100, 300}:  {"100 MASS AVE", "100 Massachusetst Ave"},
		{50, -100}:  {"Short Ct", "7 Short Court"},
		{100, 2000}: {"Calle Penon 50", "Calle Peñón, 50", "Calle Peñón 50, 3", "50 Peñón"},
		{100, 3000}: {"0 Lewis and Clark Dr"},
	} {
		for _, text := range texts {
			place, failure := book.Place(text, Style{Rounded: true})
			if gap := plane.Gap(ground.Flat(place.At), want); failure != "" || gap > 5 {
				t.Errorf("%q is at %.0f (%s), want %v", text, ground.Flat(place.At), failure, want)
			}
		}
	}
}

func TestPlaceNeverGuesses(t *testing.T) {
	book := town()
	for text, want := range map[string]Failure{
		"1300 MAIN ST":          Ambiguous,
		"0 Church St":           Ambiguous,
		"0 Elm":                 Ambiguous,
		"Main St & Loop Rd":     Ambiguous,
		"0 Elm Rd":              UnknownStreet,
		"0 Elk St":              UnknownStreet,
		"0 6th Ave":             UnknownStreet,
		"1200 E Main St":        UnknownStreet,
		"AV & N MAIN ST":        UnknownStreet,
		"":                      UnknownStreet,
		"1200 S Main St":        UnknownNumber,
		"9900 N Main St":        UnknownNumber,
		"N Main St #1250":       NoNumber,
		"N Main St, 55401":      NoNumber,
		"50 CR 13":              UnknownStreet,
		"N Main St":             NoNumber,
		"N Main St & N Main St": NoNumber,
		"5th Ave & North Ave":   NoCrossing,
	} {
		if _, got := book.Place(text, Style{Rounded: true}); got != want {
			t.Errorf("%q: %q, want %q", text, got, want)
		}
	}
}

// A street that is short in the file may only be cut off by the file's edge.
func TestNumbersNeedACityWithNumbers(t *testing.T) {
	book := NewBook([]*street.Street{segment("Park St", 0, 0, 100, 0, 0, 0)})
	if _, got := book.Place("2800 Park St", Style{Rounded: true}); got != UnknownNumber {
		t.Errorf("got %q", got)
	}
}

func TestRoundingDecidesTheStreets(t *testing.T) {
	for _, c := range []struct {
		text  string
		style Style
		want  string
	}{
		{"1200 N Main St", Style{Rounded: true}, "[{1 1}]"},
		{"1200 N Main St", Style{Rounded: true, Nearest: true}, "[{0 0.5} {1 0.5}]"},
		{"12XX N Main St", Style{Rounded: true, Nearest: true}, "[{1 1}]"},
		{"1200 N Main St", Style{Nearest: true}, "[{1 1}]"},
	} {
		if place, _ := town().Place(c.text, c.style); fmt.Sprint(place.Parts) != c.want {
			t.Errorf("%q in %+v lies on %v, want %s", c.text, c.style, place.Parts, c.want)
		}
	}
}

func TestStyleIsFoundFromTheAddresses(t *testing.T) {
	var streets []*street.Street
	for i := range 20 {
		streets = append(streets, segment(fmt.Sprintf("%dth St", i+4), 0, float64(100*i), 400, float64(100*i), 0, 179))
	}
	book := NewBook(streets)
	for want, write := range map[Style]func(int) int{
		{}:                             func(house int) int { return house },
		{Rounded: true}:                func(house int) int { return house / 100 * 100 },
		{Rounded: true, Nearest: true}: func(house int) int { return (house + 50) / 100 * 100 },
	} {
		var evidence Evidence
		for _, s := range streets {
			for _, house := range []int{12, 100, 171} {
				book.Weigh(fmt.Sprint(write(house), " ", s.Name), &evidence)
			}
		}
		if got := evidence.Style(); got != want {
			t.Errorf("%+v gives %+v, want %+v", evidence, got, want)
		}
	}
}

func FuzzPlace(f *testing.F) {
	for _, seed := range []string{"1200 BLOCK OF N MAIN ST", "12XX MAIN STREET", "MAIN ST & 5TH AVE", "1200-1299 Mass Ave #2, x", "Calle Peñón 50"} {
		f.Add(seed, "Saint Mary's Way N")
	}
	f.Fuzz(checkPlace)
}

// Jumbles of the pieces of addresses reach further into the parser than random bytes do.
func TestJumbles(t *testing.T) {
	pieces := strings.Split("0 |1200 |12XX |12|-|1/2 |block |of |unit |N |nb |the |Main |St |Ave |5th |dr |jr |é|A |& |/|and |,|#|*", "|")
	random := rand.New(rand.NewPCG(1, 2))
	jumble := func(most int) (text string) {
		for range random.IntN(most) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for range 5000 {
		checkPlace(t, jumble(8), jumble(5))
	}
}

func checkPlace(t *testing.T, text, name string) {
	book := NewBook([]*street.Street{
		segment("N Main St", 0, 0, 200, 0, 1200, 1299), segment("5th Ave", 0, 0, 0, 300, 0, 99), segment(name, 0, 0, 0, -200, 0, 199),
	})
	LooksLike(text)
	book.Weigh(text, &Evidence{})
	place, failure := book.Place(text, Style{Rounded: true})
	total := 0.0
	for _, part := range place.Parts {
		total += part.Share
	}
	if failure == "" && (!(plane.Gap(ground.Flat(place.At), orb.Point{}) < 301) || place.Parts != nil && math.Abs(total-1) > 1e-9) {
		t.Fatalf("%q beside %q gives %+v", text, name, place)
	}
}
