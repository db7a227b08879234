package sheet

import (
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

// sentenceWidth lets most steps take one line; the map has what the columns leave.
const sentenceWidth = 180.0

// cues is the layout of the directions: where each column begins, or for figures ends.
type cues struct {
	number, symbol, sentence, leg, running, time float64
}

// cues makes each column of figures just wide enough for this route.
func (c car) cues() cues {
	const gap = 6.0
	widest := func(heading string, figure func(directions.Step) paper.Span) float64 {
		width := line(paper.Bold(heading)).Width()
		for _, step := range c.steps {
			width = max(width, line(figure(step)).Width())
		}
		return width
	}
	var x cues
	x.number = tickSize + 3 + line(paper.Plain(strconv.Itoa(len(c.steps)))).Width()
	x.symbol = x.number + 3
	x.sentence = x.symbol + symbolSize + 3
	x.leg = x.sentence + sentenceWidth + 4 + widest("Go", func(s directions.Step) paper.Span { return paper.Plain(c.leg(s.Length)) })
	x.running = x.leg + gap + widest("Trip", func(s directions.Step) paper.Span { return paper.Plain(c.running(s.Driven)) })
	x.time = x.running + gap + widest("Time", func(s directions.Step) paper.Span { return paper.Plain(c.clock(s.Begins)) })
	return x
}

// line is text that has no need to wrap.
func line(spans ...paper.Span) paper.Text { return paper.Wrap(1000, spans...) }

// rows is a band for each step.
func (c car) rows(x cues) []paper.Band {
	rows := make([]paper.Band, len(c.steps))
	stops := 0
	for i, step := range c.steps {
		if step.Turn == directions.Stop {
			stops++
			rows[i] = c.stopRow(x, step, render.StopLetter(stops))
		} else {
			rows[i] = c.row(x, step)
		}
	}
	return rows
}

func (c car) row(x cues, step directions.Step) paper.Band {
	sentence := paper.Wrap(sentenceWidth, paper.Plain(step.Action), paper.Bold(step.Street), paper.Plain(step.Note))
	height, look := sentence.Height()+paper.RowPadding, paper.Wrap(sentenceWidth, paper.Plain(step.Watch))
	if step.Watch != "" {
		height += look.Height()
	}
	return paper.Band{Height: height, Draw: func(canvas paper.Canvas, box paper.Box) {
		// The shade sets the one figure that a driver needs apart from the two beside it.
		shade := box.X + x.sentence + sentenceWidth + 1
		paper.Box{X: shade, Y: box.Y, Width: box.X + x.leg + 3 - shade, Height: box.Height}.Fill(canvas, paper.Tint)
		drawSymbol(canvas, step, box.X+x.symbol, box.Y+paper.RowPadding/2)
		drawWords(canvas, box, x, step, sentence)
		if step.Watch != "" {
			y := box.Y + paper.RowPadding/2 + sentence.Height()
			drawShape(canvas, eye, false, box.X+x.symbol, y)
			look.DrawSentence(canvas, "", box.X+x.sentence, y)
		}
		c.drawFigures(canvas, box, x, step)
		box.Y += box.Height
		box.Rule(canvas, paper.Grey, 0.3)
	}}
}

// stopRow is shaded and framed, with the stop's letter in place of a turn.
func (c car) stopRow(x cues, step directions.Step, letter string) paper.Band {
	const padding = 2.0
	sentence := paper.Wrap(x.leg-x.sentence, paper.Bold(step.Action), paper.Bold(step.Street), paper.Plain(step.Note))
	height := sentence.Height() + paper.RowPadding + 2*padding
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
		mark.DrawCentred(canvas, middle, box.Y+paper.RowPadding/2)
		drawWords(canvas, box, x, step, sentence)
		// The step's sentence has said this already.
		watch.DrawSentence(canvas, "", box.X+x.sentence, box.Y+paper.RowPadding/2+sentence.Height())
		c.drawFigures(canvas, box, x, step)
	}}
}

func drawWords(canvas paper.Canvas, box paper.Box, x cues, step directions.Step, sentence paper.Text) {
	y := box.Y + paper.RowPadding/2
	drawTickBox(canvas, box.X, box.Y)
	line(paper.Plain(strconv.Itoa(step.Number))).DrawRight(canvas, box.X+x.number, y)
	sentence.DrawSentence(canvas, step.Text(), box.X+x.sentence, y)
}

func (c car) drawFigures(canvas paper.Canvas, box paper.Box, x cues, step directions.Step) {
	y := box.Y + paper.RowPadding/2
	if step.End > step.First {
		line(paper.Plain(c.leg(step.Length))).DrawRight(canvas, box.X+x.leg, y)
	}
	line(paper.Plain(c.running(step.Driven))).DrawRight(canvas, box.X+x.running, y)
	line(paper.Plain(c.clock(step.Begins))).DrawRight(canvas, box.X+x.time, y)
}
