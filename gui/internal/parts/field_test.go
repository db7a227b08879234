package parts

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
)

func TestRangeParse(t *testing.T) {
	within := Range{Least: 0, Most: 5000}
	for text, want := range map[string]float64{"2.5": 2.5, "2,5": 2.5, "0,125": 0.125, "5000": 5000, "0": 0} {
		if got, err := within.Parse(text); err != nil || got != want {
			t.Errorf("%q gives %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "ten", "-1", "5001", "NaN", "Inf", "1,000", "1,2,3"} {
		if got, err := within.Parse(text); err == nil {
			t.Errorf("%q gives %g", text, got)
		}
	}
}

func TestAFieldKeepsWhatIsTypedButFollowsAnUndo(t *testing.T) {
	test.NewTempApp(t)
	value := 1.0
	field := NumberField(Range{Most: 10}, func() float64 { return value }, func(n float64) { value = n })
	test.NewTempWindow(t, field.Entry).Canvas().Focus(field.Entry)
	test.Type(field.Entry, "2.0")
	if field.Sync(); field.Entry.Text != "2.0" || value != 2 {
		t.Errorf("while typing, the field has %q and the value is %g", field.Entry.Text, value)
	}
	value = 1
	if field.Sync(); field.Entry.Text != "1" {
		t.Errorf("after an undo, the field has %q", field.Entry.Text)
	}
}

func TestAClickSelectsANumberAndASecondOnePlacesTheCursor(t *testing.T) {
	test.NewTempApp(t)
	for clicks, want := range map[int]string{1: "2", 2: "42"} {
		field := NumberField(Range{Most: 100}, func() float64 { return 4 }, func(float64) {})
		test.NewTempWindow(t, field.Entry).Resize(fyne.NewSize(80, 40))
		field.Sync()
		click := &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(60, 10)}, Button: desktop.MouseButtonPrimary}
		for range clicks {
			field.Entry.MouseDown(click)
			field.Entry.MouseUp(click)
		}
		if field.Entry.TypedRune('2'); field.Entry.Text != want {
			t.Errorf("after %d clicks the field has %q, want %q", clicks, field.Entry.Text, want)
		}
	}
}
