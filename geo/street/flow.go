package street

import (
	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/words"
)

// flow is the way that traffic runs, relative to the way that a line is drawn.
type flow uint8

const (
	unstated flow = iota
	bothWays
	noTraffic
	with
	against
	northbound
	southbound
	eastbound
	westbound
	northeastbound
	northwestbound
	southeastbound
	southwestbound
)

// bearings gives the compass flows as steps east and north.
var bearings = map[flow]orb.Point{
	northbound: {0, 1}, southbound: {0, -1}, eastbound: {1, 0}, westbound: {-1, 0},
	northeastbound: {1, 1}, northwestbound: {-1, 1}, southeastbound: {1, -1}, southwestbound: {-1, -1},
}

func (f flow) isOneWay() bool { return f >= with }

// without returns the flow that is left when one direction, with or against, is closed.
func (f flow) without(closed flow) flow {
	switch {
	case f == closed:
		return noTraffic
	case f > bothWays:
		return f
	case closed == with:
		return against
	}
	return with
}

// isAgainst reports whether traffic runs from the line's last point to its first.
func (f flow) isAgainst(line orb.LineString) bool {
	if f <= against {
		return f == against
	}
	east, north := plane.Offset(line[0], line[len(line)-1])
	return east*bearings[f][0]+north*bearings[f][1] < 0
}

var (
	flowCodes = map[flow]words.Set{
		bothWays:  words.SetOf("b bd both tw 2w 2way bi bidir double alternating"),
		with:      words.SetOf("ft f w 1w 1way one ow forward fwd positive pos increasing ab"),
		against:   words.SetOf("tf t a r -1 reverse rev reversed backward negative neg decreasing ba"),
		noTraffic: words.SetOf("nv closed reversible"),
	}
	// flowPhrases are tried in order, since "one way against" also holds "one way".
	flowPhrases = []struct {
		flow flow
		said words.Set
	}{
		{noTraffic, words.SetOf("nonvehicular notraffic closed neither sansobjet")},
		{bothWays, words.SetOf("twoway twoways 2way both bidirectional bothways notoneway notone nota nonone doublesens doble dupla duplo doppio beide")},
		{against, words.SetOf("against opposite reverse reversed tofrom tf backward backwards negative decreasing sensinverse decreciente gegenrichtung")},
		{northeastbound, words.SetOf("ne northeast northeastbound")},
		{northwestbound, words.SetOf("nw northwest northwestbound")},
		{southeastbound, words.SetOf("se southeast southeastbound")},
		{southwestbound, words.SetOf("sw southwest southwestbound")},
		{northbound, words.SetOf("nb northbound north")},
		{southbound, words.SetOf("sb southbound south")},
		{eastbound, words.SetOf("eb eastbound east")},
		{westbound, words.SetOf("wb westbound west")},
		{with, words.SetOf("oneway 1way ft with fromto digitizing digitized digitised indirection same forward sensunique sensdirect " +
			"unico unica creciente inrichtung einbahnstrasse")},
	}
	compassFlows = map[string]flow{"n": northbound, "s": southbound, "e": eastbound, "w": westbound}
)

// flowOf reads one value, given how many rows hold each code of its column.
func flowOf(cell, code string, rows map[string]int) flow {
	twoWay := rows[""] + rows["b"] + rows["both"] + rows["n"] + rows["0"]
	switch code {
	case "n", "s", "e", "w":
		// N is "no" beside a yes, or where it far outnumbers the other compass points.
		isNo := code == "n" && (rows["y"]+rows["yes"] > 0 || rows["n"] > 3*(rows["s"]+rows["e"]+rows["w"]))
		if rows["s"]+rows["e"] > 0 && !isNo {
			return compassFlows[code]
		}
	case "t", "f":
		if code == "t" && rows["a"] > 0 {
			return bothWays // beside W for with and A for against
		}
		// Where F outnumbers every other way to say two-way, and none is B, it is "false".
		boolean := rows["b"]+rows["both"] == 0 && (rows["f"] > twoWay || rows["f"] == 0)
		if boolean && code == "t" {
			return with
		} else if boolean {
			return bothWays
		}
	case "2":
		// Either the number of directions, or the code after 0 for both and 1 for with.
		if rows["2"] > twoWay+rows["3"] || rows["-1"] > 0 {
			return bothWays
		}
		return against
	case "3":
		if rows["3"] > max(rows["1"], rows["2"]) {
			return bothWays
		}
	}
	for flow, codes := range flowCodes {
		if codes[code] {
			return flow
		}
	}
	switch {
	case yesWords[code]:
		return with
	case noWords[code]:
		return bothWays
	}
	for _, phrase := range flowPhrases {
		if phrase.said.FoundIn(cell) {
			return phrase.flow
		}
	}
	return unstated
}
