package prose

import (
	"strings"
	"testing"
)

func TestList(t *testing.T) {
	for items, want := range map[string]string{"": "", "a": "a", "a b": "a or b", "a b c": "a, b or c"} {
		if got := List(strings.Fields(items), "or"); got != want {
			t.Errorf("%q gives %q, want %q", items, got, want)
		}
	}
}
