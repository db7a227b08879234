package layout

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// rule is an entry in any of Overture's lists of rules.
type rule struct {
	column string

	Between    []float64       `json:"between"`
	Value      json.RawMessage `json:"value"`
	Values     []string        `json:"values"`
	MaxSpeed   *quantity       `json:"max_speed"`
	AccessType string          `json:"access_type"`
	When       struct {
		Heading    string   `json:"heading"`
		During     string   `json:"during"`
		Mode       []string `json:"mode"`
		Using      []string `json:"using"`
		Recognized []string `json:"recognized"`
		Vehicle    []struct {
			quantity
			Dimension  string `json:"dimension"`
			Comparison string `json:"comparison"`
		} `json:"vehicle"`
	} `json:"when"`
}

type quantity struct {
	Value float64 `json:"value"`
	Unit  string  `json:"unit"`
}

func (q quantity) String() string { return strings.TrimSpace(fmt.Sprintf("%g %s", q.Value, q.Unit)) }

func (r rule) covers(share float64) bool {
	return len(r.Between) != 2 || r.Between[0] <= share && share <= r.Between[1]
}

func (r rule) concernsCars() bool {
	return len(r.When.Mode) == 0 ||
		slices.ContainsFunc(r.When.Mode, func(mode string) bool { return mode == "vehicle" || mode == "motor_vehicle" || mode == "car" })
}

// segmentTags are the OpenStreetMap tags of a part of a segment. A later rule overrules an earlier.
type segmentTags map[string]string

var flagTags = map[string]string{"is_bridge": "bridge", "is_tunnel": "tunnel", "is_under_construction": "construction", "is_abandoned": "abandoned"}

func (t segmentTags) apply(r rule) {
	switch r.column {
	case "subclass_rules":
		t.setSubclass(jsonText(r.Value))
	case "road_flags":
		for _, flag := range r.Values {
			if key := flagTags[flag]; key != "" {
				t[key] = "yes"
			}
			t.setSubclass(strings.TrimPrefix(flag, "is_"))
		}
	case "level_rules":
		t["layer"] = jsonText(r.Value)
	case "speed_limits":
		if r.MaxSpeed != nil && r.concernsCars() && r.When.During == "" && len(r.When.Vehicle) == 0 {
			t["maxspeed"] = r.MaxSpeed.String()
		}
	case "access_restrictions":
		if r.concernsCars() {
			t.restrict(r)
		}
	}
}

func (t segmentTags) setSubclass(subclass string) {
	if subclass == "link" && slices.Contains([]string{"motorway", "trunk", "primary", "secondary", "tertiary"}, t["highway"]) {
		t["highway"] += "_link"
	}
}

func (t segmentTags) restrict(r rule) {
	when, denied := r.When, r.AccessType == "denied"
	forSome := len(when.Using)+len(when.Recognized) > 0
	key, value := "access", "yes"
	if len(when.Mode) > 0 {
		key = "motor_vehicle"
	}
	switch {
	case len(when.Vehicle) > 0:
		if size := when.Vehicle[0]; denied && len(when.Vehicle) == 1 && strings.HasPrefix(size.Comparison, "greater") {
			t["max"+size.Dimension] = size.String()
		}
		return
	case denied && forSome, !denied && (when.Heading != "" || when.During != ""):
		return
	case when.Heading != "":
		key, value = "oneway", map[string]string{"backward": "yes", "forward": "-1"}[when.Heading]
		if t[key] != "" && t[key] != value {
			when.During, value = "", "reversible"
		}
	case denied:
		value = "no"
	case slices.Contains(when.Using, "at_destination"):
		value = "destination"
	case forSome:
		value = "private"
	}
	if when.During != "" {
		key += ":conditional"
		value = strings.TrimPrefix(t[key]+"; "+value+" @ ("+when.During+")", "; ")
	}
	t[key] = value
}
