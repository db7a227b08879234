package source

import (
	"encoding/json"

	"github.com/paulmach/orb"

	"beatplan/geo/source/internal/curve"
	"beatplan/geo/source/internal/jsonscan"
)

// readFields takes the coded domains from the "fields" of an ArcGIS layer.
func (j *jsonReader) readFields() {
	var fields []struct {
		Name   string
		Domain struct {
			CodedValues []struct {
				Code json.RawMessage
				Name string
			}
		}
	}
	if json.Unmarshal([]byte(j.Raw()), &fields) != nil {
		return // Another service's "fields".
	}
	for _, field := range fields {
		for _, coded := range field.Domain.CodedValues {
			code := jsonscan.New(string(coded.Code)).Text()
			if !hasPrefix(coded.Code, `"`) {
				code = plainNumber(code)
			}
			j.raw.addLabel(field.Name, code, coded.Name)
		}
	}
}

// decodeCurves reads ArcGIS's "curvePaths" or "curveRings", in which a position may give way to a curve.
func decodeCurves[Line ~[]orb.Point](raw string) ([]Line, bool) {
	var paths [][]json.RawMessage
	if json.Unmarshal([]byte(raw), &paths) != nil {
		return nil, false
	}
	lines := make([]Line, len(paths))
	for i, path := range paths {
		var line orb.LineString
		for _, step := range path {
			var ok bool
			if line, ok = appendStep(line, step); !ok {
				return nil, false
			}
		}
		lines[i] = Line(line)
	}
	return lines, true
}

func appendStep(line orb.LineString, step json.RawMessage) (orb.LineString, bool) {
	if p, ok := jsonPosition(step); ok {
		return append(line, p), true
	}
	// Each is a list of the curve's end, then its other points, then any numbers.
	var kinds struct{ A, B, C []json.RawMessage }
	if len(line) == 0 || json.Unmarshal(step, &kinds) != nil {
		return nil, false
	}
	var points []orb.Point
	var numbers []float64
	for _, item := range append(append(kinds.A, kinds.B...), kinds.C...) {
		var number float64
		if p, ok := jsonPosition(item); ok {
			points = append(points, p)
		} else if json.Unmarshal(item, &number) == nil {
			numbers = append(numbers, number)
		}
	}
	start := line[len(line)-1]
	switch {
	case kinds.C != nil && len(points) == 2:
		line = curve.AppendArc(line, start, points[1], points[0])
	case kinds.B != nil && len(points) == 3:
		line = curve.AppendBezier(line, start, points[1], points[2], points[0])
	case kinds.A != nil && len(points) == 2 && len(numbers) >= 2:
		// The numbers are: minor, clockwise and, but for a circle, rotation, axis and ratio.
		ellipse := curve.Ellipse{Centre: points[1], Ratio: 1, Clockwise: numbers[1] != 0}
		if len(numbers) >= 5 && numbers[4] > 0 {
			ellipse.Rotation, ellipse.Ratio = numbers[2], numbers[4]
		}
		line = ellipse.Append(line, start, points[0])
	default:
		return nil, false
	}
	return append(line, points[0]), true
}

func jsonPosition(raw json.RawMessage) (orb.Point, bool) {
	var numbers []*float64
	if json.Unmarshal(raw, &numbers) != nil || len(numbers) < 2 || numbers[0] == nil || numbers[1] == nil {
		return orb.Point{}, false
	}
	return orb.Point{*numbers[0], *numbers[1]}, true
}
