package street

import (
	"slices"
	"strings"
	"testing"
)

// repeated draws so many streets for each set of properties.
func repeated(times int, properties ...string) drawing {
	var all []string
	for _, p := range properties {
		all = append(all, slices.Repeat([]string{p}, times)...)
	}
	return rows(all...)
}

func treated(line Centerline) string {
	switch {
	case !line.drivable():
		return "out"
	case line.Optional:
		return "may"
	}
	return "must"
}

func wantWarning(t *testing.T, c *Centerlines, says string) {
	t.Helper()
	if said := allText(c.Warnings); !strings.Contains(said, says) {
		t.Errorf("the warnings are %q, want %q", said, says)
	}
}

func TestAClassIsNoPartOfAName(t *testing.T) {
	for want, lines := range map[string]drawing{
		"Main Street|Mill Lane|Elm Pky": rows("STREET_NAME=Main Street,STREET_TYPE=ROAD", "STREET_NAME=Mill Lane,STREET_TYPE=ROAD", "STREET_NAME=Elm Pky,STREET_TYPE=ROAD"),
		"Main|Mill|Elm":                 rows("name=Main,ROADTYPE=Street", "name=Mill,ROADTYPE=Street", "name=Elm,ROADTYPE=Driveway"),
		"Main St|Mill Trail|Elm Rd":     rows("name=Main,TYPE=St", "name=Mill,TYPE=Trail", "name=Elm,TYPE=Rd"),
	} {
		var names []string
		for _, line := range lines.read(t, ReadOptions{}).Lines {
			names = append(names, line.Name)
		}
		if got := strings.Join(names, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEachClassValueIsListedWithItsLength(t *testing.T) {
	lines := rows("class=Local,access=private", "class=Local", "class=Footpath", "class=Q7", "class=")
	want := []ClassValue{
		{Column: "class", Value: "Local", Lines: 2, Metres: 200, Treatment: TreatRequired, Usual: TreatRequired, Optional: 100},
		{Column: "class", Value: "", Lines: 1, Metres: 100, Treatment: TreatRequired, Usual: TreatRequired},
		{Column: "class", Value: "Footpath", Lines: 1, Metres: 100, Treatment: TreatNotDrivable, Usual: TreatNotDrivable, NotDrivable: 100},
		{Column: "class", Value: "Q7", Lines: 1, Metres: 100, Treatment: TreatRequired, Usual: TreatRequired, Unknown: true},
	}
	c := lines.read(t, ReadOptions{})
	if !slices.Equal(c.Classes, want) {
		t.Errorf("got %+v", c.Classes)
	}
	wantWarning(t, c, `class has values that are not understood ("Q7")`)
	if summary := lines.build(t, BuildOptions{}).Summary; !slices.Equal(summary.Classes, want) || summary.Columns[FieldClass] != "class" {
		t.Errorf("the summary has %+v", summary)
	}
	wantWarning(t, square().read(t, ReadOptions{}), "no column of road classes")
}

func TestTheUserChoosesHowAClassIsTreated(t *testing.T) {
	lines := rows("class=Local,CODE_CLASS=1", "class=Local,CODE_CLASS=2", "class=Alley,CODE_CLASS=1", "class=Trail,CODE_CLASS=1",
		"class=Freeway,CODE_CLASS=1", "class=Alley,CODE_CLASS=1,access=no")
	for _, test := range []struct {
		chosen map[string]Treatment
		want   string
	}{
		{nil, "must must may out out out"},
		{map[string]Treatment{"ALLEY": TreatRequired, "trail": TreatOptional}, "must must must may out out"},
		{map[string]Treatment{"2": TreatNotDrivable, "Freeway": TreatOptional}, "must out may out may out"},
		{map[string]Treatment{"1": TreatRequired}, "must must may out out out"},
		{map[string]Treatment{"2": TreatNotDrivable, "code_class:2": TreatOptional}, "must may may out out out"},
		{map[string]Treatment{"Local": TreatRequired, "2": TreatMotorway}, "must out may out out out"},
	} {
		if got := each(lines.read(t, ReadOptions{Classes: test.chosen}), treated); got != test.want {
			t.Errorf("%v: got %s, want %s", test.chosen, got, test.want)
		}
	}

	settled := lines.read(t, ReadOptions{Classes: map[string]Treatment{"1": TreatRequired, "2": TreatRequired, "Alee": TreatOptional}})
	if wantWarning(t, settled, `no line has the road class "Alee"`); strings.Contains(allText(settled.Warnings), "not understood") {
		t.Errorf("values that were settled still warn: %v", settled.Warnings)
	}
	_, err := Read(t.Context(), lines.file(t), ReadOptions{Classes: map[string]Treatment{"Alley": "sometimes"}})
	wantInputError(t, err, "not_drivable")
}

func TestAClassColumnThatIsNamedCountsAlone(t *testing.T) {
	lines := rows("class=Local,type=Footway", "class=Alley,type=Residential")
	if got := each(lines.read(t, ReadOptions{Columns: map[Field]string{FieldClass: "class"}}), treated); got != "must may" {
		t.Errorf("got %s", got)
	}
}

func TestValuesAreJudgedByOtherColumns(t *testing.T) {
	c := repeated(5, "Elm St,ROAD_CLASS=5", "Royal Arcade,ROAD_CLASS=8").read(t, ReadOptions{})
	if wantWarning(t, c, `"8" in the class column ROAD_CLASS is taken for paths`); treated(c.Lines[0]) != "must" || treated(c.Lines[5]) != "out" {
		t.Errorf("got %s", each(c, treated))
	}
	c = repeated(5, "Elm St,ROAD_CLASS=5", "Lambeth Walk,ROAD_CLASS=8,L_F_ADD=1,L_T_ADD=9").read(t, ReadOptions{})
	if treated(c.Lines[5]) != "must" {
		t.Error("a street with houses was taken for a path")
	}
	c = repeated(5, "class=Arterial,MODE_TYPE=Tram", "class=Alley", "class=Ramp").read(t, ReadOptions{})
	if wantWarning(t, c, "runs along a street"); treated(c.Lines[0]) != "must" {
		t.Error("a main road with tram tracks was left out")
	}
}

func TestAMotorwayOfUnknownDirectionIsNotDriven(t *testing.T) {
	for want, lines := range map[string]drawing{
		"must out out":      column("MTFCC", "S1400|S1100|S1630"),
		"must must out may": rows("class=local,oneway=B", "class=local,oneway=B", "class=freeway,oneway=", "class=freeway,oneway=FT"),
		"must may may":      rows("class=local", "class=freeway", "class=freeway,oneway=FT"),
		"must out":          rows("class=local,oneway=B", "class=freeway,oneway=Q"),
	} {
		c := lines.read(t, ReadOptions{})
		if got := each(c, treated); got != want || strings.Contains(want, "out") != strings.Contains(allText(c.Warnings), "wrong way") {
			t.Errorf("got %s and %v, want %s", got, c.Warnings, want)
		}
	}
}

func TestABoulevardWithAFreewaysRankIsAStreet(t *testing.T) {
	const houses = ",L_F_ADD=1,L_T_ADD=9"
	lines := rows("Elm St,subtype=Paved Road,FUNC_CLASS=Local", "Ring Rd,subtype=Limited Access,FUNC_CLASS=Freeway"+houses,
		"Bay St,subtype=Paved Road,FUNC_CLASS=Freeway"+houses, "Bay St,subtype=Paved Road,FUNC_CLASS=Freeway",
		"Hill Rd,subtype=Paved Road,FUNC_CLASS=Freeway", "I 83,subtype=Paved Road,FUNC_CLASS=Freeway"+houses)
	c := lines.read(t, ReadOptions{})
	if wantWarning(t, c, `parts of "Bay St" a motorway`); each(c, treated) != "must out must must out out" {
		t.Errorf("got %s", each(c, treated))
	}
	if got := each(lines.read(t, ReadOptions{Classes: map[string]Treatment{"Freeway": TreatMotorway}}), treated); got != "must out out out out out" {
		t.Errorf("against the user's choice, got %s", got)
	}
}

func TestEveryColumnOfAccessCounts(t *testing.T) {
	lines := rows("private=Y,gated=N,status=Open,built=Y", "private=N,gated=Y,status=Open,built=Y", "private=N,gated=N,status=Closed,built=Y",
		"private=N,gated=N,status=Open,built=N", "private=N,gated=N,status=Open,built=Y")
	if got := each(lines.read(t, ReadOptions{}), treated); got != "may may out out must" {
		t.Errorf("got %s", got)
	}
	if got := each(lines.read(t, ReadOptions{Columns: map[Field]string{FieldAccess: "private", FieldStatus: NoColumn}}), treated); got != "may must must must must" {
		t.Errorf("with the columns named, got %s", got)
	}
}

func TestTheUseOfTheLandIsNoClass(t *testing.T) {
	for other, want := range map[string]string{"Commercial": "must", "Arterial": "out"} {
		lines := append(repeated(6, "A St,F7=Residential"), rows("B St,F7="+other, "C St,F7=Railway")...)
		if got := treated(lines.read(t, ReadOptions{}).Lines[7]); got != want {
			t.Errorf("beside %s, a line of Railway is %s, want %s", other, got, want)
		}
	}
}
