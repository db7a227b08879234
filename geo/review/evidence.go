package review

import (
	"github.com/paulmach/orb"

	"beatplan/geo/internal/samestreet"
	"beatplan/geo/internal/when"
	"beatplan/geo/patrol"
	"beatplan/geo/review/internal/gpslog"
	"beatplan/geo/review/internal/match"
	"beatplan/geo/street"
)

// evidence is what the logs and the sheets show. It says when and where, and so ends with the review.
type evidence struct {
	logged, reported []drive
	stays            []match.Stay
	// stopsReported counts, for each plan that has sheets, the stops that its cars got to.
	stopsReported map[*patrol.Plan]int
}

func (e *evidence) addTrack(track *gpslog.Track, result match.Result) {
	for _, pass := range result.Passes {
		e.logged = append(e.logged, drive{pass.Street, track.Local(pass.Time)})
	}
	for _, stay := range result.Stays {
		from := track.Local(stay.From)
		e.stays = append(e.stays, match.Stay{At: stay.At, From: from, To: from + stay.To - stay.From})
	}
}

// passes counts the drives of the first so many streets, at the times that count. A log and a sheet
// may tell of the same drive, so each street has the higher of their counts.
func (e *evidence) passes(streets int, counts func(when.Moment) bool) []int {
	most := make([]int, streets)
	for _, drives := range [][]drive{e.logged, e.reported} {
		own := make([]int, streets)
		for _, d := range drives {
			if int(d.street) < streets && counts(d.time) {
				own[d.street]++
				most[d.street] = max(most[d.street], own[d.street])
			}
		}
	}
	return most
}

// onto restates a figure for each street of one network for those of another.
func onto(network, from *street.Network, figures []int) []int {
	if network == from {
		return figures
	}
	lines := make([]orb.LineString, len(from.Streets))
	for i := range lines {
		lines[i] = from.Streets[i].Line
	}
	index, restated := samestreet.NewIndex(lines), make([]int, len(network.Streets))
	for i := range restated {
		restated[i] = samestreet.Value(index, network.Streets[i].Line, func(k int) int { return figures[k] })
	}
	return restated
}
