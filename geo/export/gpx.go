package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

const (
	creator = "Beatplan"
	// trackSpacing is shorter than the gap between neighbouring streets, so that a device that
	// snaps a track to its own map has no room to choose another way.
	trackSpacing unit.Metres = 25
)

type gpx struct {
	XMLName   xml.Name     `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string       `xml:"version,attr"`
	Creator   string       `xml:"creator,attr"`
	Metadata  *gpxMetadata `xml:"metadata"`
	Waypoints []gpxPoint   `xml:"wpt"`
	Name      string       `xml:"trk>name"`
	Track     []gpxPoint   `xml:"trk>trkseg>trkpt"`
}

type gpxMetadata struct {
	Description string       `xml:"desc"`
	Copyright   gpxCopyright `xml:"copyright"`
}

type gpxCopyright struct {
	Author  string `xml:"author,attr"`
	Licence string `xml:"license"`
}

// gpxPoint holds its degrees as text, because GPX allows no exponent.
type gpxPoint struct {
	Lat  string `xml:"lat,attr"`
	Lon  string `xml:"lon,attr"`
	Name string `xml:"name,omitempty"`
}

func newGPXPoint(at orb.Point, name string) gpxPoint {
	return gpxPoint{strconv.FormatFloat(at.Lat(), 'f', 6, 64), strconv.FormatFloat(at.Lon(), 'f', 6, 64), name}
}

// writeTrack writes a car's line as a track, and its stations and stops as waypoints.
func writeTrack(w io.Writer, plan *patrol.Plan, car int, steps []directions.Step) error {
	route := plan.Routes[car]
	file := gpx{
		Version: "1.1", Creator: creator, Name: route.Car + " " + plan.Date.Format("2006-01-02"),
		Waypoints: []gpxPoint{newGPXPoint(route.From.At, route.From.Name)},
	}
	if plan.City.Network.FromOpenStreetMap() {
		file.Metadata = &gpxMetadata{osmcredit.Full, gpxCopyright{osmcredit.Holder, osmcredit.Licence}}
	}
	for _, step := range steps {
		if step.Turn == directions.Stop {
			file.Waypoints = append(file.Waypoints, newGPXPoint(step.At, fmt.Sprintf("%d: %s %s", step.Number, step.Action, step.Street)))
		}
	}
	if route.To != route.From {
		file.Waypoints = append(file.Waypoints, newGPXPoint(route.To.At, route.To.Name))
	}
	for _, at := range densify(course(plan.City.Network, route)) {
		file.Track = append(file.Track, newGPXPoint(at, ""))
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	return encoder.Encode(file)
}

func densify(line orb.LineString) (dense orb.LineString) {
	for i, point := range line {
		if i > 0 {
			flat := plane.At(line[i-1])
			parts := math.Ceil(float64(plane.Distance(line[i-1], point) / trackSpacing))
			for k := 1.0; k < parts; k++ {
				dense = append(dense, flat.Globe(plane.Between(orb.Point{}, flat.Flat(point), k/parts)))
			}
		}
		dense = append(dense, point)
	}
	return dense
}

func trackName(car int) string { return fmt.Sprintf("car-%d.gpx", car) }
