package sheet_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
)

// This writes a brief for the first car of the sample town. Document.Save writes a file instead.
func Example() {
	ctx := context.Background()
	settings := patrol.Sample()
	settings.Search.Time, settings.Search.Iterations, settings.Search.Threads = 0, 5000, 1
	survey, err := patrol.Prepare(ctx, settings, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	plans, err := patrol.PlanDays(ctx, survey.City, settings, patrol.PlanOptions{SkipNeeds: true})
	if err != nil {
		log.Fatal(err)
	}

	document, err := sheet.Compose(ctx, plans, sheet.Options{Paper: sheet.A4, Form: sheet.Briefs, Cars: []int{0}})
	if err != nil {
		log.Fatal(err)
	}
	var pdf bytes.Buffer
	if err := document.WritePDF(ctx, &pdf, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(document.Title(0))
	fmt.Printf("%.4s\n", pdf.Bytes())
	// Output:
	// Car 1 · page 1 of 1
	// %PDF
}
