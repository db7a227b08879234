package render

import (
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

func TestADayOfARotationDoesNotClaimEveryStreet(t *testing.T) {
	plan := threeCars()
	plan.Missed, plan.Rotation = nil, &patrol.Rotation{Today: 0.4, Together: 1}
	var page recorder
	newPoster(plan, unit.Kilometres).draw(&page)
	if _, found := find(page.texts, "Rotation: 40% of the streets today"); !found {
		t.Errorf("the poster says %v", page.texts)
	}
}

func TestOnPaperNoCarWearsTheNumberOfAnother(t *testing.T) {
	plan := threeCars()
	plan.Routes[0].Car, plan.Routes[1].Car, plan.Routes[2].Car = "Car 2", "14", "Adam"
	s := mapOf(plan).newScene(new(recorder), View{}, Options{Style: Print})
	for car, want := range []string{"1", "14", "Adam"} {
		if got := s.carBadge(car, 12).text; got != want {
			t.Errorf("%s is marked %q, want %q", plan.Routes[car].Car, got, want)
		}
	}
}
