package typeface

import (
	"math"
	"slices"
	"testing"
)

func TestPlainIsOnlyWhatNeedsNoShaping(t *testing.T) {
	for text, want := range map[string]bool{
		"Côte-des-Neiges": true, "Đường Lê Lợi": true, "Тверская улица": true, "Οδός Ερμού": true, "“A” · 1…": true,
		"שדרות רוטשילד": false, "شارع النيل": false, "महात्मा": false, "中山路": false, "q\u0301": false, "🚓": false,
	} {
		if Plain(text, false) != want || Plain(text, true) != want {
			t.Errorf("Plain(%q) is not %v", text, want)
		}
	}
}

func TestOutlineIsAsWideAsPlainText(t *testing.T) {
	const text = "AVATAR Way, office"
	if shaped, plain := shape(text, true).width, Width(text, 1, true); math.Abs(shaped-plain) > 0.005 {
		t.Errorf("the outline is %.3f ems, the text %.3f", shaped, plain)
	}
}

func TestRightToLeftScripts(t *testing.T) {
	startsWith := func(text, leftmost string) bool {
		want := Outline(leftmost, false)
		return len(want) > 0 && slices.Equal(Outline(text, false)[:len(want)], want)
	}
	if !startsWith("אבג", "ג") || !startsWith("אבג 12", "12") || !startsWith("by אבג", "by") {
		t.Error("Hebrew is not in reading order")
	}
	if joined, apart := Width("ببب", 1, false), 3*Width("ب", 1, false); joined > 0.8*apart {
		t.Errorf("Arabic letters do not join: %.2f ems against %.2f", joined, apart)
	}
}

func TestScriptsThatTheBundledFontLacks(t *testing.T) {
	const unassigned = '\u0378'
	if got := Missing("a" + string(unassigned)); !slices.Equal(got, []rune{unassigned}) {
		t.Errorf("missing %q", got)
	}
	if len(Missing("मग")) > 0 {
		t.Skip("this computer has no Devanagari font")
	}
	if slices.Equal(Outline("म", false), Outline("ग", false)) {
		t.Error("two letters are drawn as the same box")
	}
}

func TestTidy(t *testing.T) {
	if got := Tidy(" Rue\tE\u0301mile\r\n\x00Zola\xff "); got != "Rue Émile Zola\uFFFD" {
		t.Errorf("got %q", got)
	}
}
