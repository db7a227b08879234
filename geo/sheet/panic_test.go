package sheet

import (
	"os"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/sheet/internal/paper"
)

func TestPanicInLayoutIsAnError(t *testing.T) {
	plan := *shortPlan(t)
	d := day{plan: &plan} // without a guide, wording a route panics
	plan.Routes = plan.Routes[:1]
	d.Form = Packs
	if _, err := d.pages(t.Context()); err == nil || !strings.HasPrefix(err.Error(), plan.Routes[0].Car+" could not be printed") {
		t.Errorf("got %v", err)
	}
}

func TestPanicInDrawingIsAnErrorAndKeepsTheOldFile(t *testing.T) {
	d := compose(t, Options{Form: Briefs}, shortPlan(t))
	path := save(t, d)
	before, _ := os.ReadFile(path)
	d.book.Pages[0].Add(func(paper.Canvas) { panic("out of ink") })
	if err := d.Save(t.Context(), path, nil); err == nil || !strings.Contains(err.Error(), d.Title(0)) || !strings.Contains(err.Error(), "out of ink") {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); len(before) == 0 || !slices.Equal(before, after) {
		t.Error("the earlier file was changed")
	}
}
