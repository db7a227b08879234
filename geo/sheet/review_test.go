package sheet

import (
	"strings"
	"testing"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/review"
	"beatplan/geo/source"
)

func TestAReviewTakesOnePageWhateverItHolds(t *testing.T) {
	project := patroltest.Project(t)
	plan, in := project.Plans[0], review.Input{Settings: project.Settings, Plans: project.Plans}
	for _, logs := range [][]source.File{nil, {review.FictionalLog(plan)}} {
		in.Logs = logs
		r, err := review.Run(t.Context(), in, nil)
		if err != nil {
			t.Fatal(err)
		}
		r.Trial = &review.Trial{Every: 7, Days: 7, RouteShare: 0.5}
		for _, word := range []string{"one ", "two ", "three "} {
			r.Warnings = append(r.Warnings, source.Warning{Public: strings.Repeat(word, 60)})
		}
		for _, size := range Papers() {
			if page, err := ComposeReview(r, Options{Paper: size}); err != nil || page.Pages() != 1 || page.Image(0, 20).Bounds().Empty() {
				t.Errorf("%d logs on %s do not make one page; error %v", len(logs), size, err)
			}
		}
	}
}
