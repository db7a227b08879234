package source

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

// The ways of two crossroads, 2 and 5. Node n lies at longitude n, and node 99 is not in the file.
//
//	    3       7
//	1 - 2 - 4 - 5 - 6 - 99
//	    8       9
var crossroads = map[int][]int{12: {1, 2}, 23: {2, 3}, 24: {2, 4}, 54: {5, 4}, 56: {5, 6}, 759: {7, 5, 9}, 82: {8, 2}, 699: {6, 99}}

// relationFiles returns the crossroads with a bollard at 4 and one relation, as XML and as Overpass's
// JSON with geometry. Members are like "from w12".
func relationFiles(value string, members ...string) (xml, overpass string) {
	xml = `<osm version="0.6"><node id="50" lon="50" lat="1"><tag k="barrier" v="bollard"/></node>`
	for n := 1; n <= 9; n++ {
		tag := map[int]string{4: `<tag k="barrier" v="bollard"/>`, 5: `<tag k="barrier" v="gate"/>`}[n]
		xml += fmt.Sprintf(`<node id="%d" lon="%[1]d" lat="1">%s</node>`, n, tag)
	}
	elements := []string{`{"type":"node","id":4,"lon":4,"lat":1,"tags":{"barrier":"bollard"}}`}
	for id, nodes := range crossroads {
		xml += fmt.Sprintf(`<way id="%d"><tag k="highway" v="primary"/>`, id)
		var ids, places []string
		for _, n := range nodes {
			xml += fmt.Sprintf(`<nd ref="%d"/>`, n)
			ids, places = append(ids, strconv.Itoa(n)), append(places, strings.Replace(fmt.Sprintf(`{"lon":%d,"lat":1}`, n), `{"lon":99,"lat":1}`, "null", 1))
		}
		xml += "</way>"
		elements = append(elements, fmt.Sprintf(`{"type":"way","id":%d,"nodes":[%s],"geometry":[%s],"tags":{"highway":"primary"}}`,
			id, strings.Join(ids, ","), strings.Join(places, ",")))
	}
	xml += `<relation id="77"><tag k="type" v="restriction"/><tag k="restriction" v="` + value + `"/>`
	var listed []string
	for _, member := range members {
		role, ref, _ := strings.Cut(member, " ")
		kind := map[byte]string{'n': "node", 'w': "way"}[ref[0]]
		xml += fmt.Sprintf(`<member type="%s" ref="%s" role="%s"/>`, kind, ref[1:], role)
		listed = append(listed, fmt.Sprintf(`{"type":%q,"ref":%s,"role":%q}`, kind, ref[1:], role))
	}
	elements = append(elements, fmt.Sprintf(`{"type":"relation","id":77,"members":[%s],"tags":{"type":"restriction","restriction":%q}}`, strings.Join(listed, ","), value))
	return xml + "</relation></osm>", `{"elements":[` + strings.Join(elements, ",") + "]}"
}

func bannedNodes(table *Table) string {
	var paths []string
	for _, ban := range table.TurnBans {
		var path string
		for _, p := range ban.Path {
			path += fmt.Sprint(p.Lon())
		}
		paths = append(paths, path)
	}
	slices.Sort(paths)
	return strings.Join(paths, " ")
}

func TestTurnRestrictions(t *testing.T) {
	const faulty = "faulty"
	for _, test := range []struct{ name, value, members, want string }{
		{"by node", "no_left_turn", "from w12,via n2,to w23", "123"},
		{"back along the same way", "no_u_turn", "from w12,via n2,to w12", "121"},
		{"an order", "only_straight_on", "from w12,via n2,to w24", "121 123 128"},
		{"from several", "no_entry", "from w12,from w82,via n2,to w23", "123 823"},
		{"by ways in any order", "no_straight_on", "to w56,via w54,via w24,from w12", "12456"},
		{"by ways, the other way", "no_left_turn", "from w56,via w24,via w54,to w82", "65428"},
		{"an order by ways", "only_straight_on", "from w12,via w24,via w54,to w56", "121 123 12454 12457 12459 128"},
		{"from a way that was split", "no_left_turn", "from w56,from w12,via n2,to w23", "123"},
		{"with no via", "no_left_turn", "from w12,to w23", "123"},
		{"an order to leave the file", "only_straight_on", "from w56,via n6,to w699", "565"},
		{"from outside the file", "no_left_turn", "from w1000,via n2,to w23", ""},
		{"by a way outside the file", "no_left_turn", "from w12,via w1000,to w23", ""},
		{"ways that do not meet", "no_left_turn", "from w12,via n2,to w56", faulty},
		{"either side of a way", "no_left_turn", "from w54,via n5,to w759", faulty},
		{"no such value", "left", "from w12,via n2,to w23", faulty},
	} {
		t.Run(test.name, func(t *testing.T) {
			xml, overpass := relationFiles(test.value, strings.Split(test.members, ",")...)
			for _, text := range []string{xml, overpass} {
				table := mustRead(t, inMemory(text), Lines)
				got := bannedNodes(table)
				if strings.Contains(strings.Join(table.Notes, " "), "relation 77") {
					got += faulty
				}
				if got != test.want || !slices.Equal(table.Barriers, []orb.Point{{4, 1}}) {
					t.Errorf("%.12s: bans %q and barriers %v, want %q", text, got, table.Barriers, test.want)
				}
			}
		})
	}
}

func TestTurnRestrictionsInPBF(t *testing.T) {
	if _, err := exec.LookPath("osmium"); err != nil {
		t.Skip("osmium is not installed")
	}
	xml, _ := relationFiles("only_left_turn", "from w12", "via n2", "to w23")
	path := filepath.Join(t.TempDir(), "town.osm")
	if err := os.WriteFile(path, []byte(xml), 0o600); err != nil {
		t.Fatal(err)
	}
	table := mustRead(t, inMemory(string(must(exec.Command("osmium", "cat", "-f", "pbf", path).Output()))), Lines)
	if got := bannedNodes(table); got != "121 124 128" || len(table.Barriers) != 1 {
		t.Errorf("bans %q and barriers %v", got, table.Barriers)
	}
}

func FuzzTurnRestrictions(f *testing.F) {
	xml, overpass := relationFiles("only_straight_on", "from w12", "via w24", "via w54", "to w56")
	fuzzRead(f, xml, overpass)
}
