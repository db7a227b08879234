package source

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/paulmach/orb"
)

// ReadLog is Read for a vehicle log: a table, a file of points, or GPX.
func ReadLog(ctx context.Context, file File) (*Table, error) {
	return (&reader{ctx: ctx, file: file, shape: Points, limits: standardLimits, takesGPX: true}).run()
}

// IsGPX reports whether the table is the track points of a GPX file. Its first column then tells one
// unbroken stretch of track from another, also between files, and its second is the time.
func (t *Table) IsGPX() bool { return t.format == gpxFormat }

func (r *reader) readGPX(c content) (*rawTable, error) {
	text, _ := r.decode(c.data) // only numbers and times are read, which every encoding spells alike
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	decoder.Strict = false
	g := gpxReader{table: &rawTable{Table: Table{format: gpxFormat, RowWord: "line", Columns: []string{"Track", "Time"}}}}
	for {
		token, err := decoder.RawToken()
		line, _ := decoder.InputPos()
		switch {
		case errors.Is(err, io.EOF) && g.depth == 0 && len(g.table.Rows) == 0:
			return nil, unfitError{&InputError{Fault: "it is GPX without a recorded track", Cure: "Export the track, and not a route or waypoints"}}
		case errors.Is(err, io.EOF) && g.depth == 0:
			return g.table, nil
		case errors.Is(err, io.EOF):
			return nil, &InputError{Place: fmt.Sprintf("line %d", line), Fault: "the file ends early", Cure: fetchAgain}
		case err != nil:
			return nil, err
		}
		g.take(token, line)
		if err := r.proceed(len(g.table.Rows), len(g.table.Columns)); err != nil {
			return nil, err
		}
	}
}

type gpxReader struct {
	table *rawTable
	depth int
	// point is the open track point, at pointDepth, and time is what its time element has held so far.
	point      *Row
	pointDepth int
	inTime     bool
	time       []byte
	// name is that of the open track, and segment is what the open segment's rows have as their track.
	name, segment string
	inName        bool
}

func (g *gpxReader) take(token xml.Token, line int) {
	const trackDepth = 2
	switch t := token.(type) {
	case xml.StartElement:
		g.depth++
		g.inTime = t.Name.Local == "time" && g.point != nil && g.depth == g.pointDepth+1
		g.inName = t.Name.Local == "name" && g.depth == trackDepth+1
		switch t.Name.Local {
		case "trk":
			g.name, g.segment = "", ""
		case "trkseg":
			g.segment = ""
		case "trkpt":
			g.endPoint()
			g.point, g.pointDepth, g.time = new(trackPoint(t, line)), g.depth, g.time[:0]
		}
	case xml.CharData:
		if g.inTime {
			g.time = append(g.time, t...)
		} else if g.inName {
			g.name = string(t)
		}
	case xml.EndElement:
		if g.depth == g.pointDepth {
			g.endPoint()
		}
		g.depth, g.inTime, g.inName = g.depth-1, false, false
	}
}

func (g *gpxReader) endPoint() {
	if g.point == nil {
		return
	}
	time := trim(string(g.time))
	if g.segment == "" {
		// Devices give every track the same name, so its first point tells it apart.
		g.segment = fmt.Sprintf("%.80s %.40s %v", g.name, time, g.point.Geometry)
	}
	g.point.Cells = []string{g.segment, time}
	g.table.Rows, g.point = append(g.table.Rows, *g.point), nil
}

func trackPoint(element xml.StartElement, line int) Row {
	var at orb.Point
	var found [2]bool
	for _, attribute := range element.Attr {
		for axis, name := range [...]string{"lon", "lat"} {
			if attribute.Name.Local == name {
				at[axis], found[axis] = ParseNumber(trim(attribute.Value))
			}
		}
	}
	if !found[0] || !found[1] {
		return Row{Number: line, Fault: "the point lacks its lat or its lon"}
	}
	return Row{Number: line, Geometry: at}
}
