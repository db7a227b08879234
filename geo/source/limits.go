package source

import (
	"errors"
	"fmt"
	"time"

	"beatplan/geo/unit"
)

// limits bound the work that one file can cause. docs/files.md states them.
type limits struct {
	// bytes bounds the file, and also all that is unpacked from it.
	bytes int64
	// Past freeUnpack bytes, a file may unpack to at most ratio times its size.
	freeUnpack, ratio int64
	// wrappers counts archives and compression inside one another.
	wrappers int
	members  int
	rows     int
	columns  int
	cells    int
	// nodes bounds an OpenStreetMap file, and queryTime a GeoPackage.
	nodes     int
	queryTime time.Duration
	// Content under unmeasured bytes is too small to fill memory before its reader meets a limit.
	// Past heldUnmeasured bytes, it is not even held until it has been measured.
	unmeasured, heldUnmeasured int64
}

var standardLimits = limits{
	bytes:      2 << 30,
	freeUnpack: 64 << 20,
	ratio:      500,
	wrappers:   4,
	members:    10_000,
	rows:       10_000_000,
	columns:    2_000,
	cells:      250_000_000,
	nodes:      100_000_000,
	queryTime:  5 * time.Minute,

	unmeasured:     2 << 20,
	heldUnmeasured: 64 << 20,
}

const exportLess = "Export only the area, period and columns that you need"

// limitError is a fault that ends the whole reading, and not just that of one archive member.
type limitError struct{ *InputError }

func (e limitError) Unwrap() error { return e.InputError }

func isPastLimit(err error) bool {
	_, past := errors.AsType[limitError](err)
	return past
}

func pastLimit(format string, args ...any) error {
	return limitError{&InputError{Fault: fmt.Sprintf(format, args...), Cure: exportLess}}
}

func (l limits) checkTable(rows, columns int) error {
	switch {
	case rows > l.rows:
		return pastLimit("it is past the limit of %s", unit.Count(l.rows, "row"))
	case columns > l.columns:
		return pastLimit("it is past the limit of %s", unit.Count(l.columns, "column"))
	case rows*columns > l.cells:
		return pastLimit("it is past the limit of %s", unit.Count(l.cells, "cell"))
	}
	return nil
}

func (l limits) mostRows(columns int) int { return min(l.rows, l.cells/max(columns, 1)) }

func (l limits) unpackAllowance(size int) int64 {
	return min(l.bytes, max(l.freeUnpack, l.ratio*int64(size)))
}

func megabytes(n int64) string { return unit.Number(int(n>>20)) + " MB" }
