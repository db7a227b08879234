package gui

import (
	"path/filepath"
	"reflect"
	"strings"

	"beatplan/geo/patrol"
	"beatplan/geo/study"
	"beatplan/gui/internal/history"
)

// document is the open project.
type document struct {
	// settings are replaced, never changed in place, so that jobs and the history may hold them.
	settings patrol.Settings
	history  history.History[patrol.Settings]

	// survey is never nil. Fault is why it does not hold all that the settings ask for.
	survey *patrol.Survey
	fault  error
	// cause names the change that brought the fault about, if one did.
	cause string
	// city is the last one that could be built. It stays on the map while a fault is mended.
	city *patrol.City

	// plans has one plan a day. Previous are those that they replaced.
	plans, previous []*patrol.Plan
	day             int
	compared        comparison
	differs         bool

	// answers are those of the studies since the last change.
	answers map[study.Name]answer

	// path is empty until the project is saved.
	path   string
	sample bool
	// revision counts changes; saved and drafted are the revisions on disk.
	revision, saved, drafted int
	// warned is set once the user knows that no draft can be written.
	warned bool
}

func newDocument(settings patrol.Settings) *document {
	return &document{settings: settings, survey: new(patrol.Survey), answers: map[study.Name]answer{}}
}

func openedDocument(project *patrol.Project, path string) *document {
	doc := newDocument(project.Settings)
	doc.plans, doc.path = project.Plans, path
	if project.Survey != nil {
		doc.survey, doc.city = project.Survey, project.Survey.City
	}
	return doc
}

func (doc *document) project() *patrol.Project {
	return &patrol.Project{Settings: doc.settings, Survey: doc.survey, Plans: doc.plans}
}

// plan is the day that is shown, or nil.
func (doc *document) plan() *patrol.Plan {
	if len(doc.plans) == 0 {
		return nil
	}
	return doc.plans[doc.day]
}

// stale reports whether the plans no longer match the city or the settings. Comparing two large
// cities takes a moment and every refresh asks, so the answer is kept.
func (doc *document) stale() bool {
	if len(doc.plans) == 0 {
		return false
	}
	if now := (comparison{doc.plans[0], doc.city}); now != doc.compared {
		doc.compared, doc.differs = now, now.plan.Stale(doc.city, doc.settings)
	}
	return doc.differs || doc.fault != nil
}

// comparison is forgotten whenever the settings change.
type comparison struct {
	plan *patrol.Plan
	city *patrol.City
}

func (doc *document) hasStreets() bool { return doc.settings.Streets.File.Path != "" }
func (doc *document) hasReports() bool { return len(doc.settings.Reports.Files) > 0 }

// fictional reports whether the streets are the sample's, even once it is saved and opened again.
// They alone come from memory.
func (doc *document) fictional() bool { return len(doc.settings.Streets.File.Data) > 0 }

// unsaved reports whether closing would lose work. Trying out the sample is not work.
func (doc *document) unsaved() bool {
	trial := doc.sample && doc.path == "" && doc.history.Undoes() == ""
	return doc.revision != doc.saved && !trial
}

func (doc *document) name() string {
	switch {
	case doc.path != "":
		return stem(doc.path)
	case doc.settings.Name != "":
		return doc.settings.Name
	}
	return "New project"
}

// stem is a file's name without its folder and extensions.
func stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// sameInputs reports whether two settings come to the same city.
func sameInputs(a, b patrol.Settings) bool {
	inputs := func(s patrol.Settings) patrol.Settings {
		return patrol.Settings{Name: s.Name, Streets: s.Streets, Reports: s.Reports, Coverage: s.Coverage, Stations: s.Stations}
	}
	return reflect.DeepEqual(inputs(a), inputs(b))
}
