package directions

import (
	"slices"
	"strings"

	"beatplan/geo/internal/junctions"
	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// Guide knows how a city's junctions look to a driver. It is safe for concurrent use.
type Guide struct {
	city *patrol.City
	// labels is what each street is called in directions.
	labels []string
	// arms lists the streets at each node, each pointing away from it, whether or not a car may.
	arms [][]way
	ends junctions.Ends
}

// way is a street in one direction.
type way struct {
	street  street.ID
	reverse bool
}

func wayOf(pass patrol.Pass) way { return way{pass.Street, pass.Reverse} }
func (w way) back() way          { return way{w.street, !w.reverse} }

// NewGuide studies the city's junctions.
func NewGuide(city *patrol.City) *Guide {
	streets := city.Network.Streets
	g := &Guide{city: city, labels: make([]string, len(streets)), arms: make([][]way, len(city.Network.Nodes))}
	g.ends = junctions.Of(city.Network).Ends()
	for i := range streets {
		s := &streets[i]
		g.labels[i] = label(s)
		if s.OffMap() {
			continue // no driver sees it
		}
		g.arms[s.From] = append(g.arms[s.From], way{street.ID(i), false})
		g.arms[s.To] = append(g.arms[s.To], way{street.ID(i), true})
	}
	return g
}

func label(s *street.Street) string {
	switch name := typeface.Tidy(s.Name); {
	case name != "":
		return name
	case s.OffMap():
		return "unmapped link"
	case s.Roundabout:
		return "the roundabout"
	case s.Class == street.Ramp:
		return "the ramp"
	case s.Class == street.Alley:
		return "unnamed alley"
	default:
		return "unnamed street"
	}
}

// Name is what directions call a street: its name, or else its kind and where it is.
func (g *Guide) Name(id street.ID) string {
	if g.named(id) {
		return g.labels[id]
	}
	for _, node := range []street.NodeID{g.street(id).From, g.street(id).To} {
		if cross := g.crossStreets(node); len(cross) > 0 {
			return g.labels[id] + " off " + cross[0]
		}
	}
	return g.labels[id]
}

// Corner is a street that crosses at the end of a pass, or "" if none there has a name.
func (g *Guide) Corner(pass patrol.Pass) string {
	if cross := g.crossStreets(g.head(wayOf(pass)), g.labels[pass.Street]); len(cross) > 0 {
		return cross[0]
	}
	return ""
}

// Kinds words the main kinds of crime on a street: few enough to keep in mind, and fewer where
// there are so few reports that a kind would point to one of them.
func (g *Guide) Kinds(id street.ID) string {
	const most, reportsEach = 3, 2
	tally := g.city.Crime[id]
	return strings.Join(tally.Kinds[:min(len(tally.Kinds), most, int(tally.Reports/reportsEach))], ", ")
}

func (g *Guide) street(id street.ID) *street.Street { return &g.city.Network.Streets[id] }
func (g *Guide) named(id street.ID) bool            { return typeface.Tidy(g.street(id).Name) != "" }

func (g *Guide) head(w way) street.NodeID {
	if w.reverse {
		return g.street(w.street).From
	}
	return g.street(w.street).To
}

// crossStreets lists the names on the signs at a node, but for the given ones.
func (g *Guide) crossStreets(node street.NodeID, except ...string) []string {
	var names []string
	for _, arm := range g.arms[node] {
		if name := g.labels[arm.street]; g.named(arm.street) && !slices.Contains(except, name) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
