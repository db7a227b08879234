package lp

import (
	"bufio"
	"io"
	"math"
	"strconv"
)

// zero is a variable fixed at 0. The format allows no empty row, and a row may well have no term.
const zero = "zero"

// termsPerLine keeps lines under the 255 characters that some solvers read.
const termsPerLine = 4

// file writes rows in the LP format. Its writer keeps the first error for Flush.
type file struct {
	out   *bufio.Writer
	terms int
}

func newFile(w io.Writer) *file { return &file{out: bufio.NewWriter(w)} }

func (f *file) text(s string) { _, _ = f.out.WriteString(s) }

func (f *file) row(name string) {
	f.text(" " + name + ":")
	f.terms = 0
}

func (f *file) term(coefficient float64, variable string) {
	if f.terms > 0 && f.terms%termsPerLine == 0 {
		f.text("\n  ")
	}
	f.terms++
	if coefficient < 0 {
		f.text(" - ")
	} else {
		f.text(" + ")
	}
	if size := math.Abs(coefficient); size != 1 {
		f.text(number(size) + " ")
	}
	f.text(variable)
}

func (f *file) end(comparison string) {
	if f.terms == 0 {
		f.term(1, zero)
	}
	f.text(" " + comparison + "\n")
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func name(letter string, indexes ...int) string {
	for _, i := range indexes {
		letter += "_" + strconv.Itoa(i)
	}
	return letter
}
