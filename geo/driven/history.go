// Package driven remembers the day on which each street last saw a car, and says which are overdue.
// It holds no track, no time of day and nothing of who drove.
package driven

import (
	"encoding/json"
	"errors"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/samestreet"
	"beatplan/geo/street"
)

// History is the last day of each street. Streets are known by where they run, so it outlives a moved
// station or a newer street file. The zero value is empty. A History never changes, and copies are ==.
type History struct{ kept *record }

type record struct {
	First      Day     `json:"first"`
	Latest     Day     `json:"latest"`
	RouteShare float64 `json:"route_share,omitempty"`
	// Streets holds those never driven too, so that none is taken for its neighbour.
	Streets []entry `json:"streets"`

	index func() *samestreet.Index
}

type entry struct {
	Line orb.LineString `json:"line"`
	Last Day            `json:"last,omitempty"`
}

func newHistory(r *record) History {
	r.index = sync.OnceValue(func() *samestreet.Index { return indexOf(r.Streets) })
	return History{r}
}

func indexOf(entries []entry) *samestreet.Index {
	lines := make([]orb.LineString, len(entries))
	for i, e := range entries {
		lines[i] = e.Line
	}
	return samestreet.NewIndex(lines)
}

// IsZero reports whether nothing has been recorded.
func (h History) IsZero() bool { return h.kept == nil }

// Span returns the first and the latest day on which anything is known to have been driven.
func (h History) Span() (first, latest Day) {
	if h.IsZero() {
		return Never, Never
	}
	return h.kept.First, h.kept.Latest
}

// RouteShare is the part of their routes that the cars drove at the latest review, if that is known.
func (h History) RouteShare() (share float64, known bool) {
	if h.IsZero() {
		return 0, false
	}
	return h.kept.RouteShare, h.kept.RouteShare > 0
}

// Last returns the last day of each street, or Never.
func (h History) Last(streets []street.Street) []Day {
	days := make([]Day, len(streets))
	if h.IsZero() {
		return days
	}
	for i := range streets {
		days[i] = samestreet.Value(h.kept.index(), streets[i].Line, func(k int) Day { return h.kept.Streets[k].Last })
	}
	return days
}

// Report is what one review found.
type Report struct {
	Streets []street.Street
	// Last is the last day of each street, and First the earliest day on which any was driven.
	Last  []Day
	First Day
	// RouteShare is the part of their planned routes that the cars drove, or 0 if that is not known.
	RouteShare float64
}

// With returns the history with a report added. A later day is never replaced by an earlier one, so
// reports may come in any order, and twice.
func (h History) With(report Report) History {
	next := &record{First: report.First, RouteShare: report.RouteShare, Streets: make([]entry, len(report.Streets))}
	for i, known := range h.Last(report.Streets) {
		next.Streets[i] = entry{report.Streets[i].Line, max(known, report.Last[i])}
		next.Latest = max(next.Latest, report.Last[i])
	}
	switch {
	case next.Latest == Never:
		return h
	case h.IsZero():
		return newHistory(next)
	}
	old, current := h.kept, indexOf(next.Streets)
	if next.Latest < old.Latest || next.RouteShare == 0 {
		next.RouteShare = old.RouteShare
	}
	next.First, next.Latest = min(next.First, old.First), max(next.Latest, old.Latest)
	for _, e := range old.Streets {
		// A street that this network lacks may be back in the next.
		if e.Last != Never && samestreet.Value(current, e.Line, func(int) int { return 1 }) == 0 {
			next.Streets = append(next.Streets, e)
		}
	}
	if next.equal(old) {
		return h
	}
	return newHistory(next)
}

func (r *record) equal(other *record) bool {
	return r.First == other.First && r.Latest == other.Latest && r.RouteShare == other.RouteShare &&
		slices.EqualFunc(r.Streets, other.Streets, func(a, b entry) bool { return a.Last == b.Last && a.Line.Equal(b.Line) })
}

// MarshalJSON implements json.Marshaler.
func (h History) MarshalJSON() ([]byte, error) { return json.Marshal(h.kept) }

// UnmarshalJSON implements json.Unmarshaler, and refuses a history that contradicts itself.
func (h *History) UnmarshalJSON(data []byte) error {
	var r *record
	if err := json.Unmarshal(data, &r); err != nil || r == nil {
		return err
	}
	broken := func(e entry) bool {
		return len(e.Line) < 2 || slices.ContainsFunc(e.Line, func(p orb.Point) bool { return !plane.OnEarth(p) }) ||
			e.Last != Never && (e.Last < r.First || e.Last > r.Latest)
	}
	if r.First == Never || r.Latest < r.First || r.RouteShare < 0 || r.RouteShare > 1 || slices.ContainsFunc(r.Streets, broken) {
		return errors.New("the history of driven streets is broken")
	}
	*h = newHistory(r)
	return nil
}
