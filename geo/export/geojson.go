package export

import (
	"encoding/json"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/solver"
)

// style is the simplestyle properties, by which common viewers colour a line.
type style struct {
	Stroke string  `json:"stroke"`
	Width  float64 `json:"stroke-width"`
}

var (
	drivenStyle   = style{"#4d4d4d", 2}
	undrivenStyle = style{"#b3b3b3", 1}
	seenStyle     = style{"#2c7bb6", 1}
	missedStyle   = style{"#d7191c", 5}
	leftOutStyle  = style{"#ffe81a", 2}
)

type routeProperties struct {
	Car     int     `json:"car"`
	Name    string  `json:"name"`
	Minutes float64 `json:"minutes"`
	Metres  float64 `json:"metres"`
	style
}

type streetProperties struct {
	Name string `json:"name"`
	Link bool   `json:"link,omitempty"`
	*plannedStreet
	LeftOut  street.Reason   `json:"left_out,omitempty"`
	CutOffBy street.Obstacle `json:"cut_off_by,omitempty"`
	style
}

type plannedStreet struct {
	Edge     int            `json:"edge"`
	Benefit  solver.Benefit `json:"benefit"`
	Passes   int            `json:"passes"`
	Required bool           `json:"required"`
	Missed   bool           `json:"missed"`
	Seen     bool           `json:"seen,omitempty"`
}

func writeRoutes(w io.Writer, plan *patrol.Plan) error {
	colours := render.Colours(plan)
	return writeFeatures(w, plan.City.Network, func(yield func(routeProperties, orb.LineString) bool) {
		for car, route := range plan.Routes {
			properties := routeProperties{
				Car: car + 1, Name: route.Car, style: style{render.Hex(colours[car]), 3},
				Minutes: math.Round(float64(route.Time)/60*100) / 100, Metres: math.Round(float64(route.Length)*10) / 10,
			}
			if !yield(properties, course(plan.City.Network, route)) {
				return
			}
		}
	})
}

func writeStreets(w io.Writer, plan *patrol.Plan) error {
	network := plan.City.Network
	missed := make([]bool, len(network.Streets))
	for _, id := range plan.Missed {
		missed[id] = true
	}
	return writeFeatures(w, network, func(yield func(streetProperties, orb.LineString) bool) {
		for i, s := range network.Streets {
			edge := plan.Problem.Edges[i]
			properties := streetProperties{Name: s.Name, Link: s.Link, style: undrivenStyle, plannedStreet: &plannedStreet{
				Edge: i, Benefit: edge.Benefit, Passes: plan.Passes[i], Required: edge.Required, Missed: missed[i], Seen: plan.Sees(street.ID(i)),
			}}
			if missed[i] {
				properties.style = missedStyle
			} else if plan.Passes[i] > 0 {
				properties.style = drivenStyle
			} else if properties.Seen {
				properties.style = seenStyle
			}
			if !yield(properties, s.Line) {
				return
			}
		}
		for _, s := range network.Omitted {
			if !yield(streetProperties{Name: s.Name, Link: s.Link, LeftOut: s.Reason, CutOffBy: s.CutOffBy, style: leftOutStyle}, s.Line) {
				return
			}
		}
	})
}

// course is the line that a route drives.
func course(network *street.Network, route patrol.Route) (line orb.LineString) {
	for _, pass := range route.Passes {
		first := len(line)
		if line = append(line, network.Streets[pass.Street].Line...); pass.Reverse {
			slices.Reverse(line[first:])
		}
	}
	return slices.Compact(line)
}

type (
	featureProperties interface {
		routeProperties | streetProperties | territoryProperties | drivenProperties
	}
	shape interface {
		orb.LineString | orb.MultiPolygon
		orb.Geometry
	}
)

// writeFeatures streams a collection with a feature to a line, so that a city is never held twice.
func writeFeatures[P featureProperties, G shape](w io.Writer, madeFrom *street.Network, features iter.Seq2[P, G]) error {
	type geometry struct {
		Type        string `json:"type"`
		Coordinates G      `json:"coordinates"`
	}
	type feature struct {
		Type       string    `json:"type"`
		Properties P         `json:"properties"`
		Geometry   *geometry `json:"geometry"`
	}
	head := `{"type":"FeatureCollection",`
	if madeFrom.FromOpenStreetMap() {
		head += `"attribution":"` + osmcredit.Full + `","license":"` + osmcredit.Licence + `",`
	}
	if _, err := io.WriteString(w, head+`"features":[`+"\n"); err != nil {
		return err
	}
	encoder, separator := json.NewEncoder(w), " "
	encoder.SetEscapeHTML(false)
	for properties, drawn := range features {
		f := feature{Type: "Feature", Properties: properties}
		if len(drawn) > 1 || drawn.Dimensions() > 1 {
			f.Geometry = &geometry{drawn.GeoJSONType(), drawn}
		}
		if _, err := io.WriteString(w, separator); err != nil {
			return err
		}
		if err := encoder.Encode(f); err != nil {
			return err
		}
		separator = ","
	}
	_, err := io.WriteString(w, "]}\n")
	return err
}
