package patrol_test

import (
	"context"
	"fmt"
	"log"

	"beatplan/geo/patrol"
)

// This plans the sample town. For a real city, start from Defaults and set Streets.File,
// Reports.Files, Stations and Fleet.
func Example() {
	ctx := context.Background()
	settings := patrol.Sample()
	settings.Fleet.Minutes = 120
	// A search that is limited by work, not by time, gives the same plan on every run.
	settings.Search.Time, settings.Search.Iterations, settings.Search.Threads = 0, 5000, 1

	survey, err := patrol.Prepare(ctx, settings, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	plans, err := patrol.PlanDays(ctx, survey.City, settings, patrol.PlanOptions{})
	if err != nil {
		log.Fatal(err)
	}

	plan := plans[0]
	fmt.Println(plan.City.Name+":", patrol.Percent(plan.Covered), "covered")
	for _, route := range plan.Routes[:2] {
		fmt.Println(route.Car, "starts at", route.From.Name)
	}
	// Output:
	// Wrenfield (fictional): 100% covered
	// Car 1 starts at Headquarters
	// Car 2 starts at Southside
}
