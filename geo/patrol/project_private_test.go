package patrol_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// fewReports was saved in version 1 from five made-up reports. One, at 52.100113,5.201237, is a sexual
// offence and the only report on its street. Never regenerate it.
const fewReports = "testdata/version1-few-reports.beatplan"

// handedOn is the text of the project as it is saved, and of its plans' summaries.
func handedOn(t *testing.T, project *patrol.Project) string {
	t.Helper()
	text := unpacked(t, save(t, project, t.TempDir()))
	for _, plan := range project.Plans {
		summary, err := json.Marshal(plan.Summary())
		if err != nil {
			t.Fatal(err)
		}
		text = append(text, summary...)
	}
	return string(text)
}

func wantHidden(t *testing.T, text string, secrets ...string) {
	t.Helper()
	for _, secret := range secrets {
		if i := strings.Index(text, secret); i >= 0 {
			t.Errorf("%q is handed on in %q", secret, text[max(i-80, 0):min(i+40, len(text))])
		}
	}
}

func TestNothingHandedOnTellsOfOneReport(t *testing.T) {
	s, lone := grid(), at(5.5, 4.1)
	// A pile on one point is warned of, and a lone far report is the edge of all the reports' box.
	rows := "case,offense,date,address,latitude,longitude\n" + fmt.Sprintf("CASE-0,Rape,03/04/2025 02:17,7 Victim Way,%.7f,%.7f\n", lone.Lat(), lone.Lon())
	for n := range 60 {
		rows += fmt.Sprintf("CASE-%d,Zzyzx at Victim Way,03/05/2025,9 Victim Way,%.7f,%.7f\n", n+1, at(2.4, 1.03).Lat(), at(2.4, 1.03).Lon())
	}
	s.Reports.Files = []source.File{{Path: "pile.csv", Data: []byte(rows)}}
	project := planned(t, s)
	onScreen := project.Survey.Warnings()
	if len(onScreen[len(onScreen)-1].Places) == 0 || !strings.Contains(fmt.Sprint(project.Survey.Summary().Warnings), "Zzyzx") {
		t.Fatalf("the analyst is not told where the pile is, or which type is unknown: %v", onScreen)
	}
	text := handedOn(t, project)
	wantHidden(t, text, "CASE-", "Victim", "02:17", "sexual", fmt.Sprintf("%.7f", lone.Lat())[:8], fmt.Sprintf("%.5f", at(2.4, 1.03).Lat()), `"places"`)
	if !strings.Contains(text, "offence type") {
		t.Error("the warning of an unknown type is not handed on at all")
	}
}

func TestAnOlderProjectIsCleaned(t *testing.T) {
	secrets := []string{"44 Elm", "02:17", "sexual", `"name":"casework/`}
	for _, secret := range secrets {
		if !bytes.Contains(unpacked(t, fewReports), []byte(secret)) {
			t.Fatalf("the old file lacks %q", secret)
		}
	}
	project := open(t, fewReports)
	text := handedOn(t, project)
	wantHidden(t, text, secrets...)
	if city := project.Survey.City; city.Reports.Weight != 6.5 || !strings.Contains(text, "cannot be reached") || !strings.Contains(text, `"theft"`) {
		t.Errorf("more is lost than single reports: the weight is %g, and the warnings are %v", city.Reports.Weight, city.Warnings)
	}
}
