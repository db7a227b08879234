package layout

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/source"
)

// unpackLists picks one value from each list that OSMnx writes where it has merged several ways
// into one line. A car must drive the whole line, so the strictest value counts. Only for the class
// of roads is it otherwise: a street with a residential part needs its patrol.
func (e *editor) unpackLists() {
	for column, heading := range e.Columns {
		order := orders[source.Key(heading)]
		if order == nil {
			continue
		}
		for _, row := range e.Rows {
			if values := parseList(row.Cell(column)); len(values) > 0 {
				row.Cells[column] = slices.MinFunc(values, order)
			}
		}
	}
}

// orders puts the value that counts first. Among equals it is the first of the list.
var orders = map[string]func(a, b string) int{
	"name": asListed, "ref": asListed, "service": asListed, "junction": asListed, "bridge": asListed, "tunnel": asListed, "layer": asListed,
	// Whatever this list lacks is not a road, and so comes before them all.
	"highway": inOrder(`trunk primary secondary tertiary residential unclassified living_street road
		motorway motorway_link trunk_link primary_link secondary_link tertiary_link service`),
	"oneway": inOrder("-1 yes true 1 no false 0"),
	"access": strictestAccess, "vehicle": strictestAccess, "motorvehicle": strictestAccess, "motorcar": strictestAccess,
	"maxspeed": leastNumber, "width": leastNumber, "estwidth": leastNumber, "maxwidth": leastNumber, "maxheight": leastNumber,
}

var strictestAccess = inOrder("private permit customers delivery destination permissive designated yes")

func asListed(_, _ string) int { return 0 }

func inOrder(list string) func(a, b string) int {
	values := strings.Fields(list)
	return func(a, b string) int {
		return cmp.Compare(slices.Index(values, strings.ToLower(a)), slices.Index(values, strings.ToLower(b)))
	}
}

func leastNumber(a, b string) int {
	number := func(value string) float64 {
		first, _, _ := strings.Cut(value, " ")
		if n, err := strconv.ParseFloat(first, 64); err == nil {
			return n
		}
		return math.Inf(1)
	}
	return cmp.Compare(number(a), number(b))
}

var (
	pythonItem = regexp.MustCompile(`'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([\w.-]+)`)
	gdalList   = regexp.MustCompile(`^\(\d+:(.*)\)$`)
)

// parseList reads a list as JSON, Python or GDAL writes it, or returns nil.
func parseList(cell string) []string {
	var values []string
	var items []json.RawMessage
	switch {
	case strings.HasPrefix(cell, "(") && gdalList.MatchString(cell):
		values = strings.Split(gdalList.FindStringSubmatch(cell)[1], ",")
	case !strings.HasPrefix(cell, "[") || !strings.HasSuffix(cell, "]"):
	case json.Unmarshal([]byte(cell), &items) == nil:
		for _, item := range items {
			values = append(values, jsonText(item))
		}
	case strings.ContainsAny(cell, `'",`):
		for _, item := range pythonItem.FindAllStringSubmatch(cell, -1) {
			values = append(values, strings.ReplaceAll(item[1], `\'`, "'")+item[2]+item[3])
		}
	}
	return slices.DeleteFunc(values, func(value string) bool { return source.Missing(value) || value == "None" })
}
