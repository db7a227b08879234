// Package gpslog reads vehicle logs into one track for each vehicle, and accounts for every row.
package gpslog

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/internal/when"
	"beatplan/geo/review/internal/match"
	"beatplan/geo/source"
)

// Options say how logs are read.
type Options struct {
	Format driven.LogFormat
	// Order, unless nil, is that of the day, month and year in a date.
	Order *when.Order
	// Zone, if set, is where the clock stands to which times marked as UTC are moved.
	Zone *time.Location
	// City is the box round the streets. It shows coordinates that are swapped, or in which system they are.
	City orb.Bound
	// Planned are days that the logs may be of. They settle a date such as 03/04/2026, and nothing else.
	Planned []driven.Day
}

// Log is what some files hold together.
type Log struct {
	Tracks []*Track
	// Rows is the fixes of the tracks and the four counts after it.
	Rows, Unreadable, NoPlace, NoTime, Duplicate int
	Warnings                                     []source.Warning

	byUnit map[unitKey]*Track
}

// Track is one vehicle's fixes in order of time. It does not say which vehicle.
type Track struct {
	Fixes []match.Fix
	// zone is set where the times are UTC. They are matched so, since local time repeats an hour each year.
	zone *time.Location
}

// Local returns what the local clock showed at one of the track's times.
func (t *Track) Local(m when.Moment) when.Moment {
	if t.zone == nil {
		return m
	}
	_, offset := m.Time().In(t.zone).Zone()
	return m + when.Moment(offset)
}

// unitKey tells vehicles apart. A file that names none is one vehicle, known by its first fix.
type unitKey struct {
	name  string
	first match.Fix
	utc   bool
}

// Read reads the files one after another. A fault in one is a *source.InputError.
func Read(ctx context.Context, files []source.File, options Options, progress func(done float64)) (*Log, error) {
	if err := options.Format.Validate(); err != nil {
		return nil, err
	}
	log := &Log{byUnit: map[unitKey]*Track{}}
	elsewhere := 0
	for i, named := range files {
		progress(float64(i) / float64(len(files)))
		table, err := Table(ctx, named, options.Format)
		if err != nil {
			return nil, err
		}
		f, err := newFile(ctx, table, options)
		if err != nil {
			return nil, err
		}
		// One car of several may have been out of town.
		if f.elsewhere != nil {
			if elsewhere++; elsewhere == len(files) {
				return nil, f.elsewhere
			}
		}
		if err := f.addTo(ctx, log, func(done float64) { progress((float64(i) + 0.3 + 0.7*done) / float64(len(files))) }); err != nil {
			return nil, err
		}
	}
	for _, track := range log.Tracks {
		sortFixes(track.Fixes)
		count := len(track.Fixes)
		track.Fixes = slices.CompactFunc(track.Fixes, func(a, b match.Fix) bool { return a.Time == b.Time })
		log.Duplicate += count - len(track.Fixes)
	}
	log.byUnit = nil
	return log, nil
}

// Table reads a log's cells, with the format's layer and system where the file is given none.
func Table(ctx context.Context, file source.File, format driven.LogFormat) (*source.Table, error) {
	file.Layer, file.CRS = cmp.Or(file.Layer, format.Layer), cmp.Or(file.CRS, format.CRS)
	return source.ReadLog(ctx, file)
}

func sortFixes(fixes []match.Fix) {
	byTime := func(a, b match.Fix) int { return cmp.Compare(a.Time, b.Time) }
	if !slices.IsSortedFunc(fixes, byTime) {
		slices.SortStableFunc(fixes, byTime)
	}
}

func (l *Log) add(key unitKey, fixes []match.Fix, zone *time.Location) {
	track := l.byUnit[key]
	if track == nil {
		track = &Track{Fixes: fixes}
		if key.utc {
			track.zone = zone
		}
		l.byUnit[key], l.Tracks = track, append(l.Tracks, track)
		return
	}
	track.Fixes = append(track.Fixes, fixes...)
}
