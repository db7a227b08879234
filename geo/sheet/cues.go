package sheet

import (
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/internal/prose"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/solver"
)

const (
	// sentenceWidth lets most steps take one line; the map has what the columns leave.
	sentenceWidth = 186.0
	// stepPadding is the space above and below a step's text, together.
	stepPadding = 1.2
)

// cues is the layout of the directions: where each column begins, or for figures ends, and the width
// of the sentences. Circuits have no tick boxes or running distance, which would serve for one lap only.
type cues struct {
	number, symbol, sentence, leg, running, time float64
	wording                                      float64
	ticks                                        bool
}

// cues makes each column of figures just wide enough for this route.
func (c car) cues(room float64) cues {
	const gap = 6.0
	widest := func(heading string, figure func(directions.Step) paper.Span) float64 {
		width := line(paper.Bold(heading)).Width()
		for _, step := range c.steps {
			width = max(width, line(figure(step)).Width())
		}
		return width
	}
	var x cues
	x.number = line(paper.Plain(strconv.Itoa(len(c.steps)))).Width()
	if x.ticks = !c.circuits(); x.ticks {
		x.number += tickSize + 3
	}
	x.symbol = x.number + 3
	x.sentence = x.symbol + symbolSize + 3
	leg := 4 + widest("Go", func(s directions.Step) paper.Span { return paper.Plain(c.leg(s.Length)) })
	running := gap + widest("Trip", func(s directions.Step) paper.Span { return paper.Plain(c.running(s.Driven)) })
	time := gap + widest(c.timeHeading(), func(s directions.Step) paper.Span { return paper.Plain(c.time(s)) })
	if x.wording = sentenceWidth; c.circuits() {
		running, x.wording = 0, room-x.sentence-leg-time
	}
	x.leg = x.sentence + x.wording + leg
	x.running = x.leg + running
	x.time = x.running + time
	return x
}

// line is text that has no need to wrap.
func line(spans ...paper.Span) paper.Text { return paper.Wrap(1000, spans...) }

// time words when a step is reached. With circuits it is the driving since the start of its part,
// which is the same in every lap.
func (c car) time(step directions.Step) string {
	if !c.circuits() {
		return c.clock(step.Begins)
	}
	own := c.lineOf(step)
	since := step.Begins - own.Begins
	for _, earlier := range own.Printed[:step.Number-own.FirstStep] {
		since -= earlier.Wait
	}
	return minutes(max(since, 0))
}

func (c car) timeHeading() string {
	if c.circuits() {
		return "Min"
	}
	return "Time"
}

// rows is a band for each step. The first of each part has the part's heading above it.
func (c car) rows(x cues) (rows []paper.Band) {
	for _, own := range c.lines {
		for i, step := range own.Printed {
			row := c.stepRow(x, step)
			if i == 0 {
				row = paper.Above(c.partHeading(x, own), row)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func (c car) stepRow(x cues, step directions.Step) paper.Band {
	switch step.Turn {
	case directions.Stop:
		return c.stopRow(x, step)
	case directions.PartEnd:
		step.Watch = "Next: see the timetable, page 1"
	}
	return c.row(x, step)
}

// partHeading is a black bar that says where a part starts and how long it takes.
func (c car) partHeading(x cues, own directions.Line) paper.Band {
	const padding = 3
	text := paper.Wrap(x.time-2*padding, paper.Bold(own.Name+" · "+minutes(max(c.driving(own), 60))+" min"), paper.Plain("from "+startOf(own)))
	text.Colour = paper.White
	return paper.Band{Height: text.Height() + padding, Draw: func(canvas paper.Canvas, box paper.Box) {
		box.Height--
		box.Fill(canvas, paper.Black)
		text.Draw(canvas, box.X+padding, box.Y+0.5)
	}}
}

// driving is how long a line takes, without the stops that another lap would not make.
func (c car) driving(own directions.Line) solver.Seconds {
	for _, step := range own.Steps {
		if c.circuits() {
			own.Takes -= step.Wait
		}
	}
	return own.Takes
}

func startOf(own directions.Line) string {
	if own.Heading == "" {
		return clip(own.Corner)
	}
	return clip(own.Corner) + ", facing " + own.Heading
}

func (c car) row(x cues, step directions.Step) paper.Band {
	sentence := paper.Wrap(x.wording, paper.Plain(step.Action), paper.Bold(step.Street), paper.Plain(step.Note))
	height, look := sentence.Height()+stepPadding, paper.Wrap(x.wording, paper.Plain(step.Watch))
	if step.Watch != "" {
		height += look.Height()
	}
	return paper.Band{Height: height, Draw: func(canvas paper.Canvas, box paper.Box) {
		// The shade sets the one figure that a driver needs apart from the two beside it.
		shade := box.X + x.sentence + x.wording + 1
		paper.Box{X: shade, Y: box.Y, Width: box.X + x.leg + 3 - shade, Height: box.Height}.Fill(canvas, paper.Tint)
		drawSymbol(canvas, step, box.X+x.symbol, box.Y+stepPadding/2)
		drawWords(canvas, box, x, step, sentence)
		if step.Watch != "" {
			y := box.Y + stepPadding/2 + sentence.Height()
			if step.Turn != directions.PartEnd {
				drawShape(canvas, eye, false, box.X+x.symbol, y)
			}
			look.DrawSentence(canvas, "", box.X+x.sentence, y)
		}
		c.drawFigures(canvas, box, x, step)
		box.Y += box.Height
		box.Rule(canvas, paper.Grey, 0.3)
	}}
}

// stopRow is shaded and framed, with the stop's letter in place of a turn.
func (c car) stopRow(x cues, step directions.Step) paper.Band {
	const padding = 2.0
	step, letter := c.stopAsPrinted(step)
	sentence := paper.Wrap(x.leg-x.sentence, paper.Bold(step.Action), paper.Bold(step.Street), paper.Plain(step.Note))
	height := sentence.Height() + stepPadding + 2*padding
	watch := paper.Wrap(x.time-x.sentence, paper.Plain(step.Watch))
	if step.Watch != "" {
		height += watch.Height()
	}
	mark := line(paper.Bold(letter))
	mark.Colour = paper.White
	return paper.Band{Height: height, Draw: func(canvas paper.Canvas, box paper.Box) {
		frame := paper.Box{X: box.X - padding, Y: box.Y + 0.8, Width: box.Width + 2*padding, Height: box.Height - 1.6}
		frame.Fill(canvas, paper.Tint)
		frame.Outline(canvas, 1.4)
		box.Y += padding
		middle, width := box.X+x.symbol+symbolSize/2, max(symbolSize, mark.Width())
		paper.Box{X: middle - width/2, Y: box.Y + 0.7, Width: width, Height: symbolSize}.Fill(canvas, paper.Black)
		mark.DrawCentred(canvas, middle, box.Y+stepPadding/2)
		drawWords(canvas, box, x, step, sentence)
		// The step's sentence has said this already.
		watch.DrawSentence(canvas, "", box.X+x.sentence, box.Y+stepPadding/2+sentence.Height())
		c.drawFigures(canvas, box, x, step)
	}}
}

// stopAsPrinted gives a stop its letter. One in a loop says on which lines it is made.
func (c car) stopAsPrinted(step directions.Step) (_ directions.Step, letter string) {
	var lines []string
	for i, stop := range c.stops {
		if stop.Number != step.Number {
			continue
		}
		if lines = append(lines, "line "+strconv.Itoa(stop.Line)); len(lines) == 1 {
			step.Action, letter = stop.Action, render.StopLetter(i+1)
		} else if stop.Action != step.Action {
			lines[len(lines)-1] += " (" + minutes(stop.Wait) + " min)"
		}
	}
	if c.laps(c.lineOf(step)) > 1 {
		step.Action = "Only in " + prose.List(lines, "and") + ": " + step.Action
	}
	return step, letter
}

func (c car) laps(own directions.Line) (laps int) {
	for _, other := range c.lines {
		if other.Name == own.Name {
			laps++
		}
	}
	return laps
}

func drawWords(canvas paper.Canvas, box paper.Box, x cues, step directions.Step, sentence paper.Text) {
	y := box.Y + stepPadding/2
	if x.ticks {
		drawTickBox(canvas, box.X, box.Y)
	}
	line(paper.Plain(strconv.Itoa(step.Number))).DrawRight(canvas, box.X+x.number, y)
	sentence.DrawSentence(canvas, step.Text(), box.X+x.sentence, y)
}

func (c car) drawFigures(canvas paper.Canvas, box paper.Box, x cues, step directions.Step) {
	y := box.Y + stepPadding/2
	if step.End > step.First {
		line(paper.Plain(c.leg(step.Length))).DrawRight(canvas, box.X+x.leg, y)
	}
	if !c.circuits() {
		line(paper.Plain(c.running(step.Driven))).DrawRight(canvas, box.X+x.running, y)
	}
	line(paper.Plain(c.time(step))).DrawRight(canvas, box.X+x.time, y)
}
