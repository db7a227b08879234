package hours

import "testing"

func TestMayHold(t *testing.T) {
	const monday, friday, saturday, sunday = 0, 4, 5, 6
	shift := func(weekday, from, hours int) Span { return Span{weekday*day + 60*from, weekday*day + 60*(from+hours)} }
	for _, test := range []struct {
		during, except string
		shift          Span
		want           bool
	}{
		{"", "", shift(monday, 3, 1), true},
		{"Mo-Fr 07:00-09:00,16:00-18:00", "", shift(monday, 9, 7), false},
		{"Mo-Fr 07:00-09:00,16:00-18:00", "", shift(monday, 9, 8), true},
		{"Mo-Fr 07:00-09:00", "", shift(saturday, 6, 8), false},
		{"Mon-Fri 7:00 - 9:00", "", shift(sunday, 23, 9), true},
		{"Fr 22:00-02:00", "", shift(saturday, 1, 2), true},
		{"Sa-Mo", "", shift(friday, 8, 8), false},
		{"Mo-Fr 07:00-09:00; Sa 10:00-12:00", "", shift(saturday, 7, 2), false},
		{"Mo 07:00-09:00, Sa 10:00-12:00", "", shift(saturday, 11, 2), true},
		{"Mo-Fr 07:00-09:00; PH off", "", shift(monday, 10, 2), false},
		{"Su,PH 10:00-12:00", "", shift(monday, 10, 2), true},
		{"24/7", "", shift(monday, 10, 2), true},
		{"sunset-sunrise", "", shift(monday, 12, 1), true},
		{"wet", "", shift(monday, 12, 1), true},
		{"", "22:00-06:00", shift(monday, 23, 6), false},
		{"", "22:00-06:00", shift(monday, 23, 8), true},
		{"", "Mo-Su 00:00-24:00; Mo 01:00-02:00", shift(monday, 10, 1), true},
		{"", "PH", shift(monday, 10, 1), true},
		{"", "snow", shift(monday, 10, 1), true},
	} {
		if got := MayHold(test.during, test.except, []Span{test.shift}); got != test.want {
			t.Errorf("%+v: got %t", test, got)
		}
	}
}

func FuzzMayHold(f *testing.F) {
	f.Add("Mo-Fr 07:00-09:00,16:00-18:00; PH off", 100)
	f.Fuzz(func(t *testing.T, text string, begin int) {
		begin = int(uint(begin) % week)
		if spans := []Span{{begin, begin + 60}}; !MayHold(text, "", spans) && !MayHold("", text, spans) {
			t.Errorf("an hour lies both outside %q and inside it", text)
		}
	})
}
