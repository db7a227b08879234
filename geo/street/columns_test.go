package street

import (
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// rows draws a street eastwards for each set of properties.
func rows(properties ...string) drawing {
	var d drawing
	for i, p := range properties {
		d = append(d, road(p, 0, 20*float64(i), 100, 20*float64(i)))
	}
	return d
}

// column draws a street for each of the values, which are separated by bars.
func column(heading, values string) drawing {
	var properties []string
	for value := range strings.SplitSeq(values, "|") {
		properties = append(properties, "A St,"+heading+"="+value)
	}
	return rows(properties...)
}

func each(c *Centerlines, word func(Centerline) string) string {
	var all []string
	for _, line := range c.Lines {
		all = append(all, word(line))
	}
	return strings.Join(all, " ")
}

func arrow(line Centerline) string {
	switch {
	case line.Closed:
		return "x"
	case !line.OneWay:
		return "="
	case line.Line[0][0] < line.Line[1][0]:
		return ">"
	}
	return "<"
}

func TestOneWaySpellings(t *testing.T) {
	for _, test := range []struct{ heading, values, want, says string }{
		{"oneway", "yes|no|-1||true|reversible|alternating", "> = < = > x =", ""},
		{"ONE_WAY", "Y|N|N", "> = =", ""},
		{"FLOW_DIRECTION", "Usual|Usual|Usual|FromTo|ToFrom", "= = = > <", `not understood ("Usual")`},
		{"OneWay", "FT|TF|B||N", "> < = = =", ""},
		{"oneway", "F|T|B", "> < =", ""},
		{"oneway", "F|T|||", "> < = = =", ""},
		{"oneway", "F|T|F", "= > =", ""},
		{"oneway", "T||", "> = =", ""},
		{"Direction", "0|1|-1|1.0", "= > < >", ""},
		{"DIR", "FT|TF|", "> < =", ""},
		{"TrafDir", "W|A|T|T", "> < = =", ""},
		{"trafdir", "FT|TF|TW|NV", "> < = x", ""},
		{"DIRECTIONALITY", "Two way|One Way (Digitizing direction)|One way (Against digitizing direction)", "= > <", ""},
		{"flow", "Both|From-To|To-From|One-Way", "= > < >", ""},
		{"ONEWAY_DIR", "E|W||EB|Westbound", "> < = > <", ""},
		{"ONEWAY_DIR", "NE|SW|North-West|SE", "> < < >", ""},
		{"oneway", "Y|N|N|E", "> = = >", ""},
		{"oneway", "N|N|N|N|E", "= = = = >", ""},
		{"oneway", "One way|Not a one-way street|Non one-way", "> = =", ""},
		{"oneway", "1|2|2", "> = =", ""},
		{"oneway", "0|0|1|2", "= = > <", "2 is taken to mean"},
		{"two_way", "1|0", "= >", ""},
		{"is_oneway_street", "yes|no", "> =", ""},
		{"oneway", "yes|Q", "> =", `not understood ("Q")`},
		{"Direction", "N|S|E|W", "= = = =", "no one-way column"},
		{"Dir", "N|N|W", "= = =", "no one-way column"},
		{"highway", "motorway|motorway_link|primary_link|residential", "> > = =", ""},

		{"FLOW_DIRECTION", "TwoWay|FromTo|ToFrom", "= > <", ""},
		{"DIR_CODE", "B|F|R", "= > <", ""},
		{"Attribute7", "Two way|One way", "= >", ""},
		{"directionality", "both directions|in direction|in opposite direction", "= > <", ""},
		{"OW", "B|B|FT|TF", "= = > <", "by its values"},
		{"Code3", "B|B|F|T", "= = > <", "by its values"},
		{"Code3", "0|0|1|-1", "= = > <", "by its values"},
		{"Code3", "no|no|yes|-1", "= = > <", "by its values"},
		{"sentido", "Doble sentido|Único|Creciente|Decreciente", "= > > <", ""},
		{"mao", "Mão dupla|Mão única", "= >", ""},
		{"fahrtrichtung", "beide Richtungen|in Richtung|in Gegenrichtung", "= > <", ""},
		{"ZLevel", "0|0|1|-1", "= = = =", "no one-way column"},
		{"Grade", "A|B|F|C", "= = = =", "no one-way column"},
		{"UNITS", "FT|FT", "= =", "no one-way column"},
		{"TrafficSignal", "Y|N", "= =", "no one-way column"},
		{"BIKE_TRAFDIR", "FT|TF|TW", "= = =", "no one-way column"},
		{"oneway_bicycle", "yes|no", "= =", "no one-way column"},
	} {
		c := column("class=local,"+test.heading, test.values).read(t, ReadOptions{})
		said := allText(c.Warnings)
		if got := each(c, arrow); got != test.want || !strings.Contains(said, test.says) || test.says == "" && said != "" {
			t.Errorf("%s %s: got %s and %q, want %s and %q", test.heading, test.values, got, said, test.want, test.says)
		}
	}
}

func TestACompassColumnBeatsYesAndNo(t *testing.T) {
	c := rows("ONEWAY=Y,ONEWAY_DIR=W", "ONEWAY=Y,ONEWAY_DIR=E", "ONEWAY=N,ONEWAY_DIR=").read(t, ReadOptions{})
	if got := each(c, arrow); got != "< > =" {
		t.Errorf("got %s from %v", got, c.Columns)
	}
}

func TestDirectedLinksWithNoColumn(t *testing.T) {
	links := drawing{road("Back", 1200, 0, 600, 300, 0, 0)}
	for x := 0.0; x < 1200; x += 100 {
		links = append(links, road("A", x, 0, x+100, 0), road("A", x+100, 0, x, 0))
	}
	n := links.build(t, from(0, 0))
	if n.Summary.Streets != 13 || n.Summary.OneWay != 1 || !named(n, "Back")[0].OneWay || !strings.Contains(allText(n.Warnings), "once in each direction") {
		t.Errorf("got %+v, %v", n.Summary, n.Warnings)
	}
	if c := links.read(t, ReadOptions{Columns: map[Field]string{FieldOneWay: NoColumn}}); c.Lines[0].OneWay {
		t.Error("the guess could not be turned off")
	}
}

func standing(line Centerline) string {
	switch {
	case line.Closed && line.TakesCrime():
		return "closed"
	case line.Optional && line.Class == Local:
		return "private"
	}
	return string(line.Class)
}

func TestClassAndAccess(t *testing.T) {
	for _, test := range []struct {
		lines drawing
		want  string
	}{
		{column("highway", "residential|primary|motorway|motorway_link|service|footway|living_street|"), "local main motorway ramp alley path local local"},
		{column("MTFCC", "S1400|S1200|S1100|S1630|S1730|S1740|S1710"), "local main motorway ramp alley private path"},
		{column("ROAD_CLASS", "Paved Road|Minor Arterial|Limited Access|Freeway Ramp|Alley|Paper Freeway|Service Road"), "local main motorway ramp alley path local"},
		{column("CLASS", "Bicycle Boulevard|Arterial Corridor|Neighborhood Bikeway|Bikeway|Bike Road|Local Trail"), "local main local path path path"},
		{column("ACCESS", "Gated|Not gated|Non-private|Not built"), "private local local closed"},
		{column("ClsRte", "Locale|Artère|Autoroute"), "local main motorway"},
		{column("FUNC_CLASS", "1|4|7"), "motorway main local"},
		{column("FUNC_CLASS", "1|4|5"), "local local local"},
		{column("TYPE", "Avenue|Trail|Walk|Alley|Ramp"), "local local local local ramp"},
		{column("highway", "US 40|I 70"), "local local"},
		{rows("class=alley,funcclass=", "class=paved,funcclass=Collector", "class=paved", "class=ramp", "class=tunnel,funcclass=Interstate"), "alley main local ramp motorway"},
		{column("Attribute7", "Local Street|Minor Arterial|Footpath|Local Street"), "local main path local"},
		{column("FTYPE_CODE", "road|foot_bridge"), "local path"},
		{rows("class=highway,type=residential", "class=railway,type=subway", "class=highway,type=footway"), "local path path"},
		{rows("CARTO=Expressway,KIND=Ramp", "CARTO=Expressway,KIND=Highway", "CARTO=Local Street,KIND=Road", "CARTO=Private,KIND=Road"), "ramp motorway local private"},
		{rows("function=A Road,formOfWay=Slip Road", "function=Secondary Access Road,formOfWay=Single Carriageway",
			"function=Minor Road,formOfWay=Guided Busway", "function=B Road,formOfWay=Traffic Island Link"), "ramp alley path main"},
		{column("RAMP", "Y|N"), "ramp local"},
		{column("RW_TYPE", "1|2|6|10|14"), "local motorway path alley path"},
		{column("FTYPE_CODE=road,CLASS_CODE", "5|2|11|9"), "local main path path"},
		{column("BIKE_FACILITY_TYPE", "Path|Local Street"), "local local"},
		{column("FIRE_ROUTE", "Primary|Secondary"), "local local"},
		{column("OWNER_TYPE", "Railway|Local"), "local local"},
		{column("Street2", "River Road|Elm Street|Mill Walk"), "local local local"},
		{rows("A,NAME2=Old,TYPE2=Walk", "B,NAME2=New,TYPE2=Street", "C", "D", "E"), "local local local local local"},
		{rows("I- 95", "Interstate 10 EB", "Exit 4 Ramp", "I St", "Brampton Rd", "I 95 Service Rd", "Boat Ramp"), "motorway motorway ramp local local local local"},
		{column("STATUS_PHYSICAL", "BUILT|PLANNED"), "local closed"},
		{column("MajorRoad", "1|0|"), "main local local"},
		{column("access", "private|no|yes|destination|"), "private closed local local local"},
		{column("PRIVATE", "Y|N"), "private local"},
		{column("Ownership", "City|Private|Gated community"), "local private private"},
		{column("STATUS", "Active|Proposed|Closed"), "local closed closed"},
		{rows("access=no,motorcar=yes", "motor_vehicle=no", "access=no,emergency=yes"), "local closed private"},
		{rows("highway=residential", "railway=rail", "highway=service,area=yes"), "local path path"},
	} {
		if got := each(test.lines.read(t, ReadOptions{}), standing); got != test.want {
			t.Errorf("%v: got %s, want %s", test.lines[0].Properties, got, test.want)
		}
	}
}

func TestNames(t *testing.T) {
	for properties, want := range map[string]string{
		"FULL_NAME=N  Elm St":                                  "N Elm St",
		"Street_Name=Elm,Street=Elm St,Street_Type=St":         "Elm St",
		"PRE_DIR=N,ST_NAME=Elm,ST_TYPE=St,SUF_DIR=":            "N Elm St",
		"ST_NAME=Elm Street,STREETTYPE=ST,QUADRANT=NW":         "Elm Street NW",
		"STREETNAME=North,PREDIR=N,STREETTYPE=Ave":             "N North Ave",
		"Route_Desc=Elm Ave,City_Name=Elm Park Way,ID=4":       "Elm Ave",
		"highway=motorway,name=,ref=A 5":                       "A 5",
		"name=17,label=Rue de l’Église,City_Name=Saint-Pierre": "Rue de l’Église",
		"ID=4":                                  "",
		"function=Local Road":                   "",
		"Road=Minor Road,name1=Elm Rise":        "Elm Rise",
		"name=UNNAMED":                          "",
		"name1=,roadNumber=A45,function=A Road": "A45",
	} {
		if got := rows(properties).read(t, ReadOptions{}).Lines[0].Name; got != want {
			t.Errorf("%s: got %q, want %q", properties, got, want)
		}
	}
}

func TestAddressRanges(t *testing.T) {
	for _, headings := range []string{
		"L_F_ADD L_T_ADD R_F_ADD R_T_ADD", "FromAddr_L ToAddr_L FromAddr_R ToAddr_R", "LFROMHN LTOHN RFROMHN RTOHN",
		"fraddl toaddl fraddr toaddr", "lf_fadd lf_toadd rt_fadd rt_toadd", "LEFTLOW LEFTHIGH RIGHTLOW RIGHTHIGH",
		"FROMLEFTADDRESS TOLEFTADDRESS FROMRIGHTADDRESS TORIGHTADDRESS", "ADDR_LF ADDR_LT ADDR_RF ADDR_RT",
	} {
		h := strings.Fields(headings)
		c := rows(h[0]+"=1,"+h[1]+"=9.0,"+h[2]+"=2,"+h[3]+"=8A", h[0]+"=-1,"+h[1]+"=-1,"+h[2]+"=,"+h[3]+"=12",
			"oneway=-1,"+h[0]+"=1,"+h[1]+"=9,"+h[2]+"=2,"+h[3]+"=8").read(t, ReadOptions{})
		for i, want := range [][2]Numbers{{{1, 9}, {2, 8}}, {{}, {12, 12}}, {{8, 2}, {9, 1}}} {
			if got := [2]Numbers{c.Lines[i].Left, c.Lines[i].Right}; got != want {
				t.Errorf("%s, line %d: got %v, want %v", headings, i+1, got, want)
			}
		}
	}
	if c := rows("RT=9,L_ZIP=12345").read(t, ReadOptions{}); len(c.Columns) > 0 {
		t.Errorf("took %v for a range", c.Columns)
	}
}

func TestSpeedLimits(t *testing.T) {
	for _, test := range []struct {
		heading, values string
		system          unit.System
		want            []unit.KMH
		says            string
	}{
		{"maxspeed", "30|20 mph|none|10;30", "", []unit.KMH{30, 32.2, 0, 10}, ""},
		{"maxspeed", "walk|DE:zone30|DE:urban", "", []unit.KMH{10, 30, 0}, ""},
		{"highway=service,maxspeed=30,maxspeed:backward", "20|50", "", []unit.KMH{20, 30}, ""},
		{"SPEED_ZONE", "40|50", "", []unit.KMH{40, 50}, "read as km/h"},
		{"Attribute7", "10 mph|25 mph", "", []unit.KMH{16.1, 40.2}, ""},
		{"AVG_SPEED", "10|20", "", []unit.KMH{0, 0}, ""},
		{"Width", "10|20", "", []unit.KMH{0, 0}, ""},
		{"SPEED_MPH", "10|0|999", "", []unit.KMH{16.1, 0, 0}, ""},
		{"SpeedLimit", "15|25|30", "", []unit.KMH{24.1, 40.2, 48.3}, "read as mph"},
		{"SpeedLimit", "20|50", "", []unit.KMH{20, 50}, "read as km/h"},
		{"SpeedLimit", "20|20 km/h", unit.Miles, []unit.KMH{32.2, 20}, ""},
	} {
		c := column(test.heading, test.values).read(t, ReadOptions{SpeedUnit: test.system})
		for i, want := range test.want {
			if got := c.Lines[i].SpeedLimit; math.Abs(float64(got-want)) > 0.1 || !strings.Contains(allText(c.Warnings), test.says) {
				t.Errorf("%s %s, line %d: got %.1f km/h and %v, want %.1f", test.heading, test.values, i+1, got, c.Warnings, want)
			}
		}
	}
}

func TestColumnsCanBeOverridden(t *testing.T) {
	lines := rows("name=Old St,Alias=New St,oneway=yes,ow2=-1,class=footway,pop=12.5", "Alias=B St,pop=many")
	c := lines.read(t, ReadOptions{Columns: map[Field]string{FieldName: "alias", FieldOneWay: "ow2", FieldClass: NoColumn, FieldValue: "pop"}})
	if line := c.Lines[0]; line.Name != "New St" || arrow(line) != "<" || line.Class != Local || line.Value != 12.5 {
		t.Errorf("got %+v", line)
	}
	if want := (map[Field]string{FieldName: "Alias", FieldOneWay: "ow2", FieldValue: "pop"}); !maps.Equal(c.Columns, want) {
		t.Errorf("chose %v, want %v", c.Columns, want)
	}
	if len(c.Preview) != 2 || len(c.Preview[0]) != len(c.Header) || !strings.Contains(allText(c.Warnings), `"many" in feature 2`) {
		t.Errorf("got preview %v under %v, and %v", c.Preview, c.Header, c.Warnings)
	}

	for says, options := range map[string]ReadOptions{
		"Alias":            {Columns: map[Field]string{FieldName: "nickname"}},
		"one_way":          {Columns: map[Field]string{"colour": "pop"}},
		"holds no numbers": {Columns: map[Field]string{FieldValue: "Alias"}},
		"not a unit":       {SpeedUnit: "knots"},
	} {
		_, err := Read(t.Context(), lines.file(t), options)
		wantInputError(t, err, says)
	}
}

func TestReadRefusesWhatItCannotPlace(t *testing.T) {
	cut := square().file(t)
	cut.Data = cut.Data[:len(cut.Data)/2]
	for says, file := range map[string]source.File{
		"roads.geojson": cut,
		"system":        drawing{feature("A", orb.LineString{{440579, 177240}, {440679, 177240}})}.file(t),
		"line":          drawing{feature("A", at(0, 0))}.file(t),
	} {
		_, err := Read(t.Context(), file, ReadOptions{})
		wantInputError(t, err, says)
	}
}

func TestLengthsAreOnTheGroundInAnySystem(t *testing.T) {
	// At 60° north Web Mercator doubles every length.
	file := drawing{feature("A", orb.LineString{{1e6, 8399738}, {1e6 + 400, 8399738}})}.file(t)
	file.CRS = 3857
	c, err := Read(t.Context(), file, ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if n, err := Build(t.Context(), c, BuildOptions{}); err != nil || math.Abs(float64(n.Summary.Metres)-200.5) > 0.1 {
		t.Errorf("got %+v, %v", n, err)
	}
}
