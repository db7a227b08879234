package gui

import (
	"cmp"
	"context"
	"errors"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/study"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
	"beatplan/solver"
)

// studies is the dialog that runs a study and shows its answer.
type studies struct {
	work.Worker
	doc     *document.Document
	dialogs *dialogs
	form    *parts.Form

	chosen  study.Name
	options study.Options
	// search is how long each search of a study takes.
	search map[study.Name]time.Duration
	// answers holds each study's latest. They outlast the dialog.
	answers map[study.Name]answer

	stage string
	done  float64
}

// answer is a study's result with its plot, or why there is none.
type answer struct {
	result *study.Result
	plot   image.Image
	err    error
}

// studyAnswers are the answers of the studies, for one revision of the document.
type studyAnswers struct {
	revision int
	byName   map[study.Name]answer
}

func showStudies(doc *document.Document, dialogs *dialogs, worker work.Worker, kept *studyAnswers) {
	if kept.revision != doc.Revision() {
		*kept = studyAnswers{doc.Revision(), map[study.Name]answer{}}
	}
	s := &studies{
		Worker: worker, doc: doc, dialogs: dialogs, form: new(parts.Form),
		chosen: study.Names()[0], options: study.Defaults(), search: map[study.Name]time.Duration{}, answers: kept.byName,
	}
	for _, name := range study.Names() {
		s.search[name] = studySearch(doc, name)
	}
	if plan := doc.Plan(); plan != nil && plan.Rotation == nil && !doc.Stale() {
		s.options.Plan = plan
	}
	savePlot := s.saveButton("Save plot…", ".png", (*study.Result).SavePlot)
	saveTable := s.saveButton("Save table…", ".csv", (*study.Result).SaveTable)
	dialog := dialogs.create()
	dialog.OnClosed = s.Abandon
	side := parts.Sized(300, 0, container.NewVScroll(parts.Frame(nil, nil, nil, parts.Space(20), s.choices())))
	content := parts.Frame(nil, nil, side, nil, s.answerPane())
	s.form.Sync()
	dialog.Show("Studies", fyne.NewSize(1240, 660), content, savePlot, saveTable, dialog.Button("Close", nil))
}

// studySearch proposes the analyst's own search time, but for a study of many searches no more than
// the city's size calls for.
func studySearch(doc *document.Document, name study.Name) time.Duration {
	const fewSearches, streetsASecond = 2, 2000
	own := cmp.Or(doc.Settings().Search.Time, solver.DefaultTime)
	if name.Searches(study.Defaults()) <= fewSearches {
		return own
	}
	return min(own, time.Duration(2+len(doc.City().Network.Streets)/streetsASecond)*time.Second)
}

func (s *studies) answerPane() fyne.CanvasObject {
	question, finding := parts.Paragraph("").Bold(), parts.Paragraph("")
	stage, bar := parts.Hint(""), parts.NewBar()
	plot := &canvas.Image{FillMode: canvas.ImageFillContain}
	s.form.OnSync(func() {
		shown := s.answers[s.chosen]
		question.Set(s.chosen.Question())
		if shown.result != nil {
			finding.Set(shown.result.Sentence)
		}
		stage.Set(s.stage)
		bar.SetValue(s.done)
		if plot.Image != shown.plot {
			plot.Image = shown.plot
			plot.Refresh()
		}
		parts.ShowIf(shown.result != nil && !s.Busy(), finding, plot)
	})
	failure := func() error { return s.answers[s.chosen].err }
	head := parts.Column(parts.Gap, question, finding,
		s.form.When(s.Busy, parts.Sized(0, 8, bar), stage),
		s.form.When(func() bool { return !s.Busy() && s.answers[s.chosen] == answer{} },
			parts.Hint("Press Run for an answer, a plot and a table. Your plan and settings stay as they are.")),
		parts.Live(s.form, failure, func() []fyne.CanvasObject {
			if failure() == nil {
				return nil
			}
			return []fyne.CanvasObject{parts.Notice(parts.Bad, explain(failure()))}
		}))
	pane := parts.Frame(head, nil, nil, nil, parts.Inset(0, parts.Gap, plot))
	s.form.OnSync(pane.Refresh)
	return pane
}

func (s *studies) saveButton(label, extension string, save func(*study.Result, string) error) fyne.CanvasObject {
	button := widget.NewButtonWithIcon(label, theme.DocumentSaveIcon(), func() {
		result := s.answers[s.chosen].result
		s.dialogs.saveFile(fileName(s.doc.Name(), string(s.chosen))+extension, func(path string) error { return save(result, path) })
	})
	s.form.OnSync(func() { parts.EnableIf(s.answers[s.chosen].result != nil && !s.Busy(), button) })
	return button
}

func (s *studies) run() {
	name, options, settings, earlier := s.chosen, s.options, s.doc.Settings(), s.doc.Survey()
	settings.Search.Time = s.search[name]
	s.stage, s.done = "Starting", 0
	if s.answers[name].err != nil {
		delete(s.answers, name)
	}
	s.Start(func(j *work.Job) func() {
		var shown time.Time
		options.Progress = func(stage string, done float64) {
			if time.Since(shown) >= document.ProgressEvery {
				shown = time.Now()
				j.Post(func() {
					s.stage, s.done = stage, done
					s.form.Sync()
				})
			}
		}
		got := answerOf(j.Context, name, settings, earlier, options)
		return func() {
			if !errors.Is(got.err, context.Canceled) {
				s.answers[name] = got
			}
			s.form.Sync()
		}
	})
	s.form.Sync()
}

func answerOf(ctx context.Context, name study.Name, settings patrol.Settings, earlier *patrol.Survey, options study.Options) answer {
	// The window may still be reading, and its survey be of older settings.
	survey, err := patrol.Prepare(ctx, settings, earlier, nil)
	if err != nil {
		return answer{err: err}
	}
	if options.Plan != nil && options.Plan.Stale(survey.City, settings) {
		options.Plan = nil
	}
	result, err := study.Run(ctx, name, settings, survey, options)
	if err != nil {
		return answer{err: err}
	}
	plot, err := result.Plot()
	if err != nil {
		return answer{err: err}
	}
	return answer{result: result, plot: plot}
}
