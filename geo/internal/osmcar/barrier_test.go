package osmcar

import (
	"strings"
	"testing"
)

func TestWhichBarriersStopACar(t *testing.T) {
	for text, want := range map[string]bool{
		"barrier=bollard": true, "barrier=bollard|emergency=yes": true, "barrier=bollard|motorcar=yes|access=no": false,
		"barrier=bollard|bollard=rising": false, "barrier=bollard|bollard=rising|motor_vehicle=no": true,
		"barrier=gate": false, "barrier=gate|access=private": true, "barrier=lift_gate|access=destination": false,
		"barrier=gate|locked=yes": true, "barrier=toll_booth": false, "barrier=kerb": false, "access=no": false,
		"barrier=Bollard": true, "barrier=gate;bollard": true, "barrier=gate|access=unknown": false, "barrier=block|access=unknown": true,
		"barrier=gate|access=residents": true, "barrier=gate|motor_vehicle=taxi": true, "barrier=gate|access=delivery;destination": false,
		"barrier=height_restrictor|maxheight=1.6": true, "barrier=height_restrictor|maxheight=2.2": false,
		"barrier=gate|access:conditional=no @ (20:00-07:00)": true, "barrier=gate|access:conditional=no @ weight>7.5": false,
		"barrier=gate|opening_hours=08:00-18:00": true, "barrier=gate|opening_hours=24/7": false, "barrier=toll_booth|opening_hours=08:00-18:00": false,
		"barrier=gate|locked:conditional=yes @ (sunset-sunrise)": true,
	} {
		tags := map[string]string{}
		for tag := range strings.SplitSeq(text, "|") {
			key, value, _ := strings.Cut(tag, "=")
			tags[key] = value
		}
		if StopsAt(func(key string) string { return tags[key] }) != want {
			t.Errorf("%s: want %t", text, want)
		}
	}
}
