package crs

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// registryFile is tab-separated text, whose records generate/main.go describes.
//
//go:embed registry.tsv.gz
var registryFile []byte

// entry is a system as the registry has it.
type entry struct {
	System
	method     method
	parameters parameters
	deprecated bool
}

type registry struct {
	// entries are in order of code.
	entries []entry
	// datums holds each datum under the key of each of its names.
	datums map[string]*datum
}

var loadRegistry = sync.OnceValue(func() *registry {
	unzipped, err := gzip.NewReader(bytes.NewReader(registryFile))
	if err != nil {
		panic(err)
	}
	text, err := io.ReadAll(unzipped)
	if err != nil {
		panic(err)
	}
	r := &registry{datums: map[string]*datum{}}
	byID := map[string]*datum{}
	for line := range strings.Lines(string(text)) {
		switch f := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); f[0] {
		case "datum":
			n := numbers(f[2:5])
			byID[f[1]] = &datum{ellipsoid: newEllipsoid(n[0], n[1]), meridian: n[2]}
			for _, name := range f[5:] {
				if r.datums[datumKey(name)] == nil {
					r.datums[datumKey(name)] = byID[f[1]]
				}
			}
		case "shift":
			d, n := byID[f[1]], numbers(f[2:])
			d.shifts = append(d.shifts, shift{area{n[0], n[1], n[2], n[3]}, [3]float64(n[4:7]), [3]float64(n[7:10]), n[10]})
		case "system":
			r.entries = append(r.entries, newEntry(byID[f[1]], f[2], numbers(f[3:])))
		}
	}
	return r
})

func newEntry(d *datum, name string, n []float64) entry {
	return entry{
		System:     System{Code: int(n[0]), Name: name, datum: d, area: area{n[2], n[3], n[4], n[5]}, unit: n[6]},
		deprecated: n[1] != 0,
		method:     method(n[7]),
		parameters: parameters{
			lat: n[8] * degree, lon: n[9] * degree, parallel1: n[10] * degree, parallel2: n[11] * degree,
			scale: n[12], east: n[13], north: n[14], azimuth: n[15] * degree, skew: n[16] * degree, height: n[17],
		},
	}
}

func numbers(fields []string) []float64 {
	n := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		if n[i], err = strconv.ParseFloat(field, 64); err != nil {
			panic(err)
		}
	}
	return n
}

func (e *entry) system() *System {
	s := e.System
	if e.method != geographic {
		s.project(e.method, e.parameters)
	}
	return &s
}

// webMercatorCodes are the codes that Web Mercator went by before it was EPSG:3857.
var webMercatorCodes = []int{3785, 102100, 102113, 900913}

// Lookup returns the system with an EPSG or Esri code, or nil.
func Lookup(code int) *System {
	if slices.Contains(webMercatorCodes, code) {
		code = 3857
	}
	entries := loadRegistry().entries
	i, found := slices.BinarySearchFunc(entries, code, func(e entry, code int) int { return e.Code - code })
	if !found {
		return nil
	}
	return entries[i].system()
}

// Find returns the current systems whose name holds each of the words, or whose code is the word.
func Find(words string) []*System {
	wanted := strings.FieldsFunc(strings.ToLower(words), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	wanted = slices.DeleteFunc(wanted, func(word string) bool { return word == "epsg" || word == "esri" })
	var found []*System
	for _, e := range loadRegistry().entries {
		name, code := key(e.Name), strconv.Itoa(e.Code)
		lacks := func(word string) bool { return word != code && (e.deprecated || !strings.Contains(name, word)) }
		if len(wanted) > 0 && !slices.ContainsFunc(wanted, lacks) {
			found = append(found, e.system())
		}
	}
	return found
}

// key keeps a name's letters and digits, in lower case.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func datumKey(name string) string {
	return strings.TrimSuffix(key(strings.TrimPrefix(name, "D_")), "ensemble")
}
