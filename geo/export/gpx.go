package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/patrol"
)

const creator = "Beatplan"

type gpx struct {
	XMLName   xml.Name     `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string       `xml:"version,attr"`
	Creator   string       `xml:"creator,attr"`
	Metadata  *gpxMetadata `xml:"metadata"`
	Waypoints []gpxPoint   `xml:"wpt"`
	Tracks    []gpxTrack   `xml:"trk"`
}

type gpxTrack struct {
	Name   string     `xml:"name"`
	Points []gpxPoint `xml:"trkseg>trkpt"`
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

// writeTrack writes a car's line as one or more tracks, and its stations and stops as waypoints.
func writeTrack(w io.Writer, plan *patrol.Plan, car int, steps []directions.Step) error {
	route := plan.Routes[car]
	file := gpx{
		Version: "1.1", Creator: creator,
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
	lines := tracksOf(course(plan.City.Network, route), mostTrackPoints)
	for i, line := range lines {
		track := gpxTrack{Name: route.Car + " " + plan.Date.Format("2006-01-02")}
		if len(lines) > 1 {
			// The number comes first, since devices cut long names short.
			track.Name = fmt.Sprintf("%d/%d %s", i+1, len(lines), track.Name)
		}
		for _, at := range line {
			track.Points = append(track.Points, newGPXPoint(at, ""))
		}
		file.Tracks = append(file.Tracks, track)
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	return encoder.Encode(file)
}

func trackName(car int) string { return fmt.Sprintf("car-%d.gpx", car) }
