package source

import (
	"fmt"
	"slices"
	"strings"

	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/source/internal/jsonscan"
	"beatplan/geo/source/internal/osmfile"
)

// jsonReader reads GeoJSON, also a feature a line, and the JSON of Overpass, of ArcGIS services
// and of portals that give an array of records. They share their outline, and differ in names.
type jsonReader struct {
	*jsonscan.Scanner
	reader *reader
	raw    *rawTable
	table  keyed
	// geometries holds each row's geometry as it is written.
	geometries []string
	// collection is set once an object has been found to hold a list of rows.
	collection bool
	cutShort   bool
	// overpass is set if the file turns out to be from OpenStreetMap.
	overpass *osmMap
}

func (r *reader) readJSON(c content) (*rawTable, error) {
	text, notes := r.decode(c.data)
	d := &rawTable{Table: Table{format: recordsFormat, RowWord: "record", Notes: notes}}
	j := &jsonReader{Scanner: jsonscan.New(text), reader: r, raw: d, table: keyed{reader: r}}
	for j.Peek() != 0 {
		var err error
		if j.Peek() == '[' {
			err = j.rows()
		} else {
			err = j.document()
		}
		if err != nil {
			return nil, err
		}
	}
	if err := j.Err(); err != nil {
		return nil, &InputError{Place: fmt.Sprintf("line %d, column %d", err.Line, err.Column), Fault: err.Fault, Cure: fetchAgain}
	}
	if j.overpass != nil {
		return j.overpass.finish()
	}
	if err := j.table.fill(d); err != nil {
		return nil, err
	}
	if d.format == recordsFormat && !slices.ContainsFunc(j.geometries, func(raw string) bool { return raw != "" }) {
		return d, r.readGeometryColumn(d)
	}
	return d, r.decodeGeometries(d.Rows, j.geometries)
}

// recordLists are the names under which web services put their list of records.
var recordLists = []string{"data", "records", "results", "rows"}

var rowLists = append([]string{"features"}, recordLists...)

// document reads an outermost value: a collection, or else one row.
func (j *jsonReader) document() error {
	start := *j.Scanner
	j.collection = false
	for key := range j.Members() {
		if err := j.documentMember(strings.ToLower(key)); err != nil {
			return err
		}
	}
	if j.collection || j.Err() != nil {
		return nil
	}
	*j.Scanner = start
	return j.row()
}

func (j *jsonReader) documentMember(key string) error {
	switch {
	case key == "features" && j.Peek() == '[':
		j.raw.format, j.raw.RowWord, j.collection = otherFormat, "feature", true
		return j.rows()
	case slices.Contains(recordLists, key) && j.Peek() == '[':
		j.collection = true
		return j.rows()
	case key == "elements" && j.Peek() == '[':
		if j.collection = true; j.overpass == nil {
			j.overpass = j.reader.newOSMMap(j.raw.Notes)
		}
		return osmfile.ReadOverpass(j.Scanner, j.overpass)
	case key == "remark" && j.overpass != nil:
		j.overpass.Remark(j.Text())
	case osmcredit.IsNotice(key):
		j.raw.OpenStreetMap = osmcredit.Mentions(j.Raw()) || j.raw.OpenStreetMap
	case key == "crs", key == "spatialreference":
		j.raw.system, j.raw.systemErr = jsonSystem(j.Raw())
	case key == "fields":
		j.readFields()
	case key == "arcs" && j.Peek() == '[':
		return unsupported(foreign{"TopoJSON", exportAsMap})
	case key == "error" && j.Peek() == '{':
		return &InputError{Fault: fmt.Sprintf("it holds a server's error message, %.200s", strings.Join(strings.Fields(j.Raw()), " ")), Cure: fetchAgain}
	case key == "exceededtransferlimit":
		j.noteIfCutShort()
	case key == "properties":
		for key := range j.Members() {
			if strings.EqualFold(key, "exceededTransferLimit") {
				j.noteIfCutShort()
			}
		}
	}
	return nil
}

func (j *jsonReader) noteIfCutShort() {
	if j.Raw() == "true" && !j.cutShort {
		j.cutShort = true
		j.raw.note("The server cut this download short, so rows are missing. Download the whole layer as a file")
	}
}

func (j *jsonReader) rows() error {
	for range j.Elements() {
		if err := j.row(); err != nil {
			return err
		}
	}
	return nil
}

// row reads a feature, a bare geometry or a plain record.
func (j *jsonReader) row() error {
	row := Row{Number: len(j.table.rows) + 1}
	var geometry string
	start := *j.Scanner
	if j.Peek() != '{' {
		j.Raw()
		row.Fault = "it is not an object with named values"
	} else if found, isFeature := j.feature(); isFeature {
		j.raw.format, j.raw.RowWord, geometry = otherFormat, "feature", found
	} else if j.Err() == nil {
		*j.Scanner = start
		geometry = j.record("")
	}
	j.geometries = append(j.geometries, geometry)
	return j.table.add(row)
}

// feature reads an object, and keeps its cells only if it is a feature or a bare geometry.
func (j *jsonReader) feature() (geometry string, ok bool) {
	start := *j.Scanner
	bare := false
	for key := range j.Members() {
		switch strings.ToLower(key) {
		case "properties", "attributes":
			if j.Peek() == '{' {
				ok = true
				j.record("")
			}
		case "geometry":
			geometry = j.Raw()
		case "type":
			kind := j.Text()
			ok = ok || kind == "Feature"
			bare = isGeometryType(kind)
		}
	}
	if bare && !ok {
		return start.Raw(), true
	}
	return geometry, ok
}

// longestName stops the names of nested members from growing without end.
const longestName = 100

// record makes cells of an object's members, and returns any geometry among them.
func (j *jsonReader) record(prefix string) (geometry string) {
	for key := range j.Members() {
		switch first := j.Peek(); {
		case first == '{' && len(prefix)+len(key) < longestName:
			ahead := *j.Scanner
			if raw := ahead.Raw(); isGeometry(raw) {
				geometry = raw
			} else if key == "tags" {
				// osmtogeojson keeps a way's tags in an object of their own.
				j.record(prefix)
			} else {
				j.record(prefix + key + ".")
			}
		case first == '-' || isDigit(first):
			j.table.set(prefix+key, plainNumber(j.Raw()))
		default:
			j.table.set(prefix+key, j.Text())
		}
	}
	return geometry
}
