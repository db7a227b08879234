package osmrule

import (
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/osm"
)

// tagsOf reads "key=value|key=value".
func tagsOf(text string) (tags osm.Tags) {
	for pair := range strings.SplitSeq(text, "|") {
		key, value, _ := strings.Cut(pair, "=")
		tags = append(tags, osm.Tag{Key: key, Value: value})
	}
	return tags
}

func TestRestrictions(t *testing.T) {
	ban, order := []Restriction{{}}, []Restriction{{Only: true}}
	during := func(hours string) []Restriction { return []Restriction{{During: hours}} }
	for text, want := range map[string][]Restriction{
		"restriction=no_left_turn":                              ban,
		"restriction=only_straight_on":                          order,
		"restriction=no_right_turn_on_red":                      nil,
		"restriction=no_entry|except=bicycle;psv;emergency":     ban,
		"restriction=no_left_turn|except=hgv; motorcar":         nil,
		"restriction:hgv=no_left_turn":                          nil,
		"type=restriction:bus|restriction=no_left_turn":         nil,
		"type=restriction:motorcar|restriction=no_left_turn":    ban,
		"restriction=no_u_turn|restriction:motorcar=none":       nil,
		"restriction:motorcar=only_right_turn":                  order,
		"restriction:conditional=no_left_turn @ (weight>7.5)":   nil,
		"restriction:conditional=no_left_turn @ (weight>1)":     during("weight>1"),
		"restriction:conditional=no_u_turn @ Mo 7:00-9:00; Sa":  during("Mo 7:00-9:00; Sa"),
		"restriction:motor_vehicle:conditional=no_u_turn @ wet": during("wet"),

		"restriction:conditional=no_left_turn @ (Mo; Tu); only_left_turn @ (Su)":       {{During: "Mo; Tu"}, {Only: true, During: "Su"}},
		"restriction=no_left_turn|restriction:conditional=none @ (22:00-06:00)":        {{Except: "22:00-06:00"}},
		"restriction=no_left_turn|day_on=M|day_off=Friday|hour_on=7|hour_off=09:30":    during("Mo-Fr 7:00-09:30"),
		"restriction=no_left_turn|day_on=T|day_off=S|hour_on=7;16|hour_off=9;18":       during("7:00-9:00,16:00-18:00"),
		"restriction=no_left_turn|time=7:00-9:00;15:00-18:00":                          during("7:00-9:00,15:00-18:00"),
		"restriction=no_left_turn|hour_on=07:00":                                       ban,
		"restriction:motorcar=no_left_turn|restriction:conditional=none @ 22:00-06:00": ban,
	} {
		if got, understood := Restrictions(tagsOf(text)); !understood || !slices.Equal(got, want) {
			t.Errorf("%s: got %+v, %t", text, got, understood)
		}
	}
	for _, text := range []string{"type=restriction", "restriction=left"} {
		if got, understood := Restrictions(tagsOf(text)); understood || got != nil {
			t.Errorf("%s: got %+v, %t", text, got, understood)
		}
	}
}

func FuzzRestrictions(f *testing.F) {
	f.Add("restriction=no_left_turn|restriction:conditional=none @ (Mo; Tu); only_u_turn @ weight>3|hour_on=7;8|hour_off=9;10|day_on=M")
	f.Fuzz(func(t *testing.T, text string) {
		if rules, _ := Restrictions(tagsOf(text)); len(rules) > strings.Count(strings.ToLower(text), "no_")+strings.Count(strings.ToLower(text), "only_") {
			t.Errorf("rules from nowhere: %+v", rules)
		}
	})
}
