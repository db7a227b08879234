package document

import (
	"slices"

	"beatplan/geo/patrol"
)

// Shifts are the project's shifts. One is shown at a time, and the Document's settings, city and
// plans are that one's.
type Shifts struct{ doc *Document }

// shiftList is all that undo restores. It is replaced, never changed in place.
type shiftList struct {
	settings []patrol.Settings
	// results also tell shifts apart, while others are added and removed.
	results []*results
	shown   int
}

// results are what has been read and planned for one shift.
type results struct {
	survey *patrol.Survey
	city   *patrol.City
	// unread is set where the files could not be read for it while another shift was shown.
	unread bool

	plans, previous []*patrol.Plan
	day             int
	staleness       staleness
}

// staleness keeps the answer for a plan and a city, since comparing large cities takes a moment.
type staleness struct {
	plan  *patrol.Plan
	city  *patrol.City
	stale bool
}

func (r *results) stale(settings patrol.Settings) bool {
	if len(r.plans) == 0 {
		return false
	}
	if plan := r.plans[0]; plan != r.staleness.plan || r.city != r.staleness.city {
		r.staleness = staleness{plan, r.city, plan.Stale(r.city, settings)}
	}
	return r.staleness.stale || r.unread
}

func (r *results) relabel(settings patrol.Settings) {
	var plans []*patrol.Plan
	for _, plan := range r.plans {
		plans = append(plans, plan.Relabelled(settings))
	}
	r.plans = plans
}

func listOf(project *patrol.Project) (list shiftList) {
	for _, shift := range project.Shifts() {
		if shift.Survey == nil {
			shift.Survey = new(patrol.Survey)
		}
		list.settings = append(list.settings, shift.Settings)
		list.results = append(list.results, &results{survey: shift.Survey, city: shift.Survey.City, plans: shift.Plans})
	}
	return list
}

// with gives the shown shift these settings, and the others what they share with it.
func (l shiftList) with(settings patrol.Settings) shiftList {
	l.settings = slices.Clone(l.settings)
	for i, s := range l.settings {
		if l.settings[i] = settings; i != l.shown {
			l.settings[i] = s.Sharing(settings)
		}
	}
	return l
}

func (l shiftList) project() patrol.Project {
	shifts := make([]patrol.Project, len(l.settings))
	for i, r := range l.results {
		shifts[i] = patrol.Project{Settings: l.settings[i], Survey: r.survey, Plans: r.plans}
	}
	return patrol.JoinShifts(shifts, l.shown)
}

// Names has a name for each shift, so there is at least one.
func (s *Shifts) Names() []string { return patrol.ShiftNames(s.doc.shifts.settings) }

// Several reports whether the project has more than one shift.
func (s *Shifts) Several() bool { return len(s.doc.shifts.settings) > 1 }

// Shown is the index of the shift that is shown.
func (s *Shifts) Shown() int { return s.doc.shifts.shown }

// Show turns to another shift, unless routes are being sought for this one.
func (s *Shifts) Show(i int) {
	d := s.doc
	if i == s.Shown() || d.Planner.Searching() {
		return
	}
	d.hooks.CommitTyping()
	d.history.End()
	list := d.shifts
	list.shown = i
	d.use(list)
	d.Reader.Read()
}

// CheckName returns an error unless a further shift may have this name.
func (s *Shifts) CheckName(name string) error {
	return patrol.CheckShiftName(s.doc.shifts.settings, name)
}

// Add adds a shift with the fleet of the one that is shown, and turns to it. A lone shift, which may
// have had no need of a name so far, is given the name first.
func (s *Shifts) Add(first, name, start string) error {
	d := s.doc
	list := d.shifts.with(d.settings)
	if !s.Several() {
		list.settings[0].Shift.Name = first
		list.settings[0].Shift.Name = patrol.ShiftNames(list.settings)[0]
	}
	added, err := patrol.NewShift(list.settings, list.shown, name)
	if err != nil {
		return err
	}
	added.Shift.Start = start
	list.settings, list.shown = append(list.settings, added), len(list.settings)
	list.results = append(slices.Clone(list.results), &results{survey: d.survey, city: d.city})
	d.history.Record("add shift", d.shifts)
	d.apply(list)
	return nil
}

// Remove takes away the shift that is shown, unless it is the only one.
func (s *Shifts) Remove() {
	if d, i := s.doc, s.Shown(); s.Several() {
		d.history.Record("remove shift", d.shifts)
		d.apply(shiftList{
			settings: slices.Delete(slices.Clone(d.shifts.settings), i, i+1),
			results:  slices.Delete(slices.Clone(d.shifts.results), i, i+1), shown: max(i-1, 0),
		})
	}
}

// Projects returns each shift as a project of its own.
func (s *Shifts) Projects() []patrol.Project { return s.doc.project().Shifts() }

// Plans returns the plans of each shift that has any.
func (s *Shifts) Plans() (runs [][]*patrol.Plan) {
	for _, r := range s.doc.shifts.results {
		if len(r.plans) > 0 {
			runs = append(runs, r.plans)
		}
	}
	return runs
}

// Behind names the shifts that should not be handed out with the one that is shown: their plans are
// missing, out of date or for another day.
func (s *Shifts) Behind() (names []string) {
	d := s.doc
	for i, r := range d.shifts.results {
		if len(r.plans) == 0 || len(d.plans) == 0 || r.stale(d.shifts.settings[i]) || !r.plans[0].Date.Equal(d.plans[0].Date) {
			names = append(names, s.Names()[i])
		}
	}
	return names
}

// firstIncomplete is the first shift that misses streets, or else the first of all.
func (s *Shifts) firstIncomplete() int {
	return max(slices.IndexFunc(s.doc.shifts.results, func(r *results) bool { return !patrol.Complete(r.plans) }), 0)
}
