// Package document holds the open project and all that happens to it: edits and their undoing,
// reading, planning, saving and recovery. It knows no widgets. Its methods belong on the UI thread.
package document

import (
	"cmp"
	"path/filepath"
	"strings"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/history"
	"beatplan/gui/internal/work"
)

// Hooks are how a document reaches the window. None may be nil.
type Hooks struct {
	// Changed is called whenever anything that the window shows may differ.
	Changed func()
	// Replaced is called when another project has taken the place of the open one, and ShiftShown when
	// another shift has.
	Replaced, ShiftShown func()
	// ReadFailed is called when there is a ReadError that the user should look at.
	ReadFailed func()
	// CommitTyping has the window pass on what is being typed, before the settings are used.
	CommitTyping func()
	// PlanAccepted is called before the files are checked for a search, and SearchStarted after.
	PlanAccepted, SearchStarted func()
	// ShowError says why something was not done, Tell what was, and Warn what the user should know.
	ShowError  func(error)
	Tell, Warn func(string)
	// Wait runs a task that the user must wait for, and shows its error or else calls done.
	Wait func(title string, task work.Task, done func())
}

// Document is the open project. It stays the same object when another project is opened.
type Document struct {
	Reader   *Reader
	Planner  *Planner
	Autosave *Autosave
	Shifts   *Shifts

	hooks Hooks
	// revision counts changes, across all projects.
	revision int
	state
}

// state is the part of a Document that belongs to one project.
type state struct {
	shifts  shiftList
	history history.History[shiftList]

	// settings and results are those of the shift that is shown. Settings are replaced, never changed
	// in place, so that jobs and the history may hold them.
	settings patrol.Settings
	*results
	readError *ReadError

	path string
	// untouchedSample is set while the sample has no change that is worth saving.
	sample, untouchedSample bool
	// saved is the revision that is in the file.
	saved int
}

func stateOf(project *patrol.Project) state {
	list := listOf(project)
	return state{shifts: list, settings: list.settings[0], results: list.results[0]}
}

// New returns an empty project, whose unsaved work is backed up in a folder.
func New(pool *work.Pool, backups string, hooks Hooks) *Document {
	d := &Document{hooks: hooks, state: stateOf(&patrol.Project{Settings: patrol.Defaults()})}
	d.Shifts = &Shifts{d}
	d.Reader = &Reader{doc: d, worker: pool.Worker(), prepare: patrol.Prepare}
	d.Planner = &Planner{doc: d, worker: pool.Worker(), planDays: patrol.PlanDays}
	d.Autosave = &Autosave{doc: d, worker: pool.Worker(), folder: backups}
	return d
}

// Settings must not be changed but through Edit or Adjust.
func (d *Document) Settings() patrol.Settings { return d.settings }

// Survey is never nil. ReadError says why it does not hold all that the settings ask for.
func (d *Document) Survey() *patrol.Survey { return d.survey }

// City is the last one that could be built, or nil. It stays on the map while an error is mended.
func (d *Document) City() *patrol.City { return d.city }

// Revision differs after every change to the settings or the plans.
func (d *Document) Revision() int { return d.revision }

// Plans has one plan a day.
func (d *Document) Plans() []*patrol.Plan { return d.plans }

// Day is the index of the plan that is shown.
func (d *Document) Day() int { return d.day }

// SetDay changes Day.
func (d *Document) SetDay(day int) {
	d.day = day
	d.hooks.Changed()
}

// Plan is the one that is shown, or nil.
func (d *Document) Plan() *patrol.Plan {
	if len(d.plans) == 0 {
		return nil
	}
	return d.plans[d.day]
}

// Stale reports whether the plans no longer match the city or the settings.
func (d *Document) Stale() bool {
	return len(d.plans) > 0 && (d.stale(d.settings) || d.readError != nil)
}

// HasStreets reports whether a street file is named.
func (d *Document) HasStreets() bool { return d.settings.Streets.File.Path != "" }

// HasReports reports whether a report file is named.
func (d *Document) HasReports() bool { return len(d.settings.Reports.Files) > 0 }

// IsSample reports whether the project began as the sample.
func (d *Document) IsSample() bool { return d.sample }

// Fictional holds even once the sample is saved and opened again: only its streets come from memory.
func (d *Document) Fictional() bool { return len(d.settings.Streets.File.Data) > 0 }

// Path is empty until the project is saved.
func (d *Document) Path() string { return d.path }

// Name is what the window calls the project.
func (d *Document) Name() string {
	if d.path != "" {
		return Stem(d.path)
	}
	return cmp.Or(d.settings.Name, "New project")
}

// Stem is a file's name without its folder and extensions.
func Stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}
