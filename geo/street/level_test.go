package street

import (
	"strings"
	"testing"
)

// crossing draws a street and a bridge that are both cut where they cross, and a road between their ends.
func crossing(low, up, down string) drawing {
	return drawing{road("Low,"+low, -50, 0, 0, 0), road("Low,"+low, 0, 0, 50, 0), road("Ring,"+low, 50, 0, 50, 50, 0, 50),
		road("High,"+up, 0, -50, 0, 0), road("High,"+down, 0, 0, 0, 50)}
}

func meet(n *Network, a, b string) bool {
	for _, s := range named(n, a) {
		for _, other := range named(n, b) {
			if s.From == other.From || s.From == other.To || s.To == other.From || s.To == other.To {
				return true
			}
		}
	}
	return false
}

func TestLevelsKeepABridgeApartFromTheRoadBelow(t *testing.T) {
	for _, test := range []struct {
		low, up, down string
		meet          bool
	}{
		{"a=1", "a=1", "a=1", true},
		{"highway=residential", "highway=residential,bridge=yes,layer=1", "highway=residential,bridge=yes,layer=1", false},
		{"IS_TUNNEL=N", "IS_TUNNEL=Y", "IS_TUNNEL=Y", false},
		{"Z_LEVEL=0", "Z_LEVEL=1", "Z_LEVEL=1", false},
		{"STRUCTURE=", "STRUCTURE=Overpass", "STRUCTURE=Overpass", false},
		{"F_ZLEV=0,T_ZLEV=0", "F_ZLEV=0,T_ZLEV=1", "F_ZLEV=1,T_ZLEV=0", false},
		{"F_ZLEV=0,T_ZLEV=0,oneway=B", "F_ZLEV=0,T_ZLEV=1,oneway=B", "F_ZLEV=1,T_ZLEV=0,oneway=B", false},
		{"FRM_LVL_CO=13,TO_LVL_CO=13", "FRM_LVL_CO=13,TO_LVL_CO=17", "FRM_LVL_CO=17,TO_LVL_CO=13", false},
		{"NodeLevelF=M,NodeLevelT=M", "NodeLevelF=M,NodeLevelT=Q", "NodeLevelF=Q,NodeLevelT=M", false},
		{"startGradeSeparation=0,endGradeSeparation=0", "startGradeSeparation=0,endGradeSeparation=1", "startGradeSeparation=1,endGradeSeparation=0", false},
		// A bridge that ends at the junction, heights in metres, and a network that was never cut on paper.
		{"bridge=no", "bridge=yes", "bridge=no", true},
		{"F_ELEV=101.5,T_ELEV=102.25", "F_ELEV=99.5,T_ELEV=102.5", "F_ELEV=102.5,T_ELEV=104.5", true},
		{"highway=residential,u=1,v=2", "highway=residential,bridge=yes", "highway=residential,bridge=yes", true},
	} {
		n := crossing(test.low, test.up, test.down).build(t, from(-50, 0))
		if got := meet(n, "Low", "High"); got != test.meet || len(n.Streets) != 5 {
			t.Errorf("%s over %s: they meet is %v, in %d streets", test.up, test.low, got, len(n.Streets))
		}
	}
}

func TestTheSidesOfADividedBridgeStillMeetTheStreet(t *testing.T) {
	n := drawing{road("Low", -50, 0, 0, 0), road("Low", 0, 0, 50, 0),
		road("High,bridge=yes", 0, 0, -5, 50, 0, 100), road("High,bridge=yes", 0, 100, 5, 50, 0, 0)}.build(t, from(-50, 0))
	if !meet(n, "Low", "High") {
		t.Error("they were parted")
	}
}

func TestTheLevelsOfEndsTurnWithTheLine(t *testing.T) {
	if got := rows("oneway=TF,F_ZLEV=0,T_ZLEV=1", "F_ZLEV=0,T_ZLEV=0").read(t, ReadOptions{}).Lines[0].EndLevels; got != [2]int{1, 0} {
		t.Errorf("got %v", got)
	}
}

func TestLevelsThatContradictTheDrawingAreNotUsed(t *testing.T) {
	var lines drawing
	for x := 0.0; x < 800; x += 100 {
		lines = append(lines, road("A,F_LEVEL=0,T_LEVEL=1", x, 0, x+100, 0))
	}
	if c := lines.read(t, ReadOptions{}); c.Lines[0].EndLevels != [2]int{} || !strings.Contains(allText(c.Warnings), "mostly differ") {
		t.Errorf("got %v and %v", c.Lines[0].EndLevels, c.Warnings)
	}
}
