package words

import (
	"fmt"
	"strings"

	"beatplan/geo/unit"
)

// Quote lists the first few of a user's names or values for a message, each cut short if need be.
func Quote(names []string, most int) string {
	var list []string
	for _, name := range names[:min(len(names), most)] {
		list = append(list, fmt.Sprintf("%.80q", name))
	}
	if len(names) > most {
		list = append(list, "and "+unit.Number(len(names)-most)+" more")
	}
	return strings.Join(list, ", ")
}
