package gui

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// A cure returns what can be done about a warning that has places.
type cure func(source.Warning) fyne.CanvasObject

// warningList comes last in its step, so that the settings above it stay put as it changes.
func warningList(b binding, point pointer, warnings func() []source.Warning, cures ...cure) fyne.CanvasObject {
	return b.onSurvey(func() []fyne.CanvasObject { return warningNotices(b.doc, point, warnings(), cures) })
}

// warningNotices shows warnings. One with places goes to each in turn when it is clicked.
func warningNotices(doc *document.Document, point pointer, warnings []source.Warning, cures []cure) []fyne.CanvasObject {
	notices := make([]fyne.CanvasObject, len(warnings))
	for i, warning := range warnings {
		if files := doc.Settings().Reports.Files; len(files) == 1 {
			warning.Text = strings.TrimPrefix(warning.Text, filepath.Base(files[0].Path)+": ")
		}
		if len(warning.Places) == 0 {
			notices[i] = parts.Notice(parts.Caution, sentence(warning.Text))
			continue
		}
		link, next := parts.NewText("Show on the map").As(widget.HighImportance), -1
		below := []fyne.CanvasObject{link}
		for _, cure := range cures {
			below = append(below, cure(warning))
		}
		notices[i] = parts.NewTile(parts.Notice(parts.Caution, sentence(warning.Text), below...), func() {
			places := warning.Places
			if next >= 0 {
				places = places[next : next+1]
			}
			lines := make([]orb.LineString, len(places))
			for j, place := range places {
				lines[j] = orb.LineString{place}
			}
			point(lines...)
			if n := len(warning.Places); n > 1 {
				next = (next + 1) % n
				link.Set(fmt.Sprintf("Go to place %d of %d", next+1, n))
			}
		}).Rounded()
	}
	return notices
}

// withWarnings is the state of a step that is done.
func withWarnings(state string, warnings []source.Warning) (parts.Tone, string) {
	if len(warnings) == 0 {
		return parts.Good, state
	}
	return parts.Good, dotted(state, unit.Count(len(warnings), "warning"))
}
