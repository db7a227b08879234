package source

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unsafe"

	"beatplan/geo/source/internal/charset"
	"beatplan/geo/source/internal/delimited"
	"beatplan/geo/source/internal/jsonscan"
	"beatplan/geo/source/internal/osmfile"
	"beatplan/geo/source/internal/shapefile"
)

// measure holds a table to the limits on rows, columns and cells without keeping any of it. A cell
// in memory may take twenty times the room that it does in the file, so counting while reading
// comes too late. The content is first, followed by rest.
func (r *reader) measure(first []byte, rest io.Reader) error {
	if int64(len(first)) < r.limits.unmeasured {
		return nil
	}
	whole := io.MultiReader(bytes.NewReader(first), rest)
	switch {
	case shapefile.IsShapes(first):
		return shapefile.CountShapes(whole, func(shapes int) error { return r.proceed(shapes, 0) })
	case shapefile.IsTable(first):
		return r.limits.checkTable(shapefile.TableSize(first))
	}
	if wide := charset.Wide(first); wide != nil {
		whole = wide.NewDecoder().Reader(whole)
	}
	switch head := textHead(first); {
	case isPacked(first), isBinary(head), strings.HasPrefix(head, "<") && xmlRoot(head) != "osm":
		return nil
	case strings.HasPrefix(head, "<"):
		return osmfile.SkimXML(whole, r.newOSMCount())
	case isJSON(head) && overpassList.MatchString(head):
		// Nodes, ways and relations come in one list, and all count as rows.
		return jsonscan.CountRows(whole, []string{"elements"}, func(rows, _ int, _ bool) error { return r.proceed(rows, 0) })
	case isJSON(head):
		return jsonscan.CountRows(whole, rowLists, func(rows, columns int, tagged bool) error {
			if tagged {
				columns = min(columns, commonestTags)
			}
			return r.proceed(rows, columns)
		})
	}
	return r.measureDelimited(whole)
}

var overpassList = regexp.MustCompile(`"elements"\s*:\s*\[`)

// measureDelimited scans the text a window at a time. It leaves the last quarter of each window
// for the next, so that the scanner can look ahead to a closing quotation mark.
func (r *reader) measureDelimited(text io.Reader) error {
	const widestWindow = 64 << 20
	window := make([]byte, 0, 2*r.limits.unmeasured)
	var separator byte
	rows, width := 0, 0
	for {
		n, err := io.ReadFull(text, window[len(window):cap(window)])
		last := n < cap(window)-len(window)
		if last && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}
		// No cell outlives the window. Copies would be garbage, which beside a large archive could fill memory.
		left := unsafe.String(unsafe.SliceData(window), len(window)+n)
		if separator == 0 {
			separator, left = separatorOf(left)
		}
		scanner := delimited.NewScanner(left, separator, r.limits.columns+1)
		for cells := scanner.Next(); cells != nil && (last || len(scanner.Rest()) > cap(window)/4); cells = scanner.Next() {
			left = scanner.Rest()
			if used := tidyCells(cells); used > 0 {
				rows, width = rows+1, max(width, used)
				if err := r.proceed(rows, width); err != nil {
					return err
				}
			}
		}
		switch {
		case last:
			return nil
		case len(left) <= cap(window)/2:
			window = append(window[:0], left...)
		case cap(window) >= widestWindow:
			// A row that long is refused if its separators are many, and is otherwise left to the reader.
			return r.limits.checkTable(rows, tidyCells(delimited.NewScanner(left, separator, r.limits.columns+1).Next()))
		default:
			window = append(make([]byte, 0, 2*cap(window)), left...)
		}
	}
}
