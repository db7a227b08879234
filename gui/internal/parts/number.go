package parts

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Range is the numbers that a field takes.
type Range struct {
	Least, Most float64
	Whole       bool
}

// Parse reads a number in the range, with a decimal point or comma.
func (r Range) Parse(text string) (float64, error) {
	// "1,000" is a thousand to some and one to others.
	whole, fraction, comma := strings.Cut(text, ",")
	ambiguous := comma && len(fraction) == 3 && whole != "0"
	n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err == nil && !ambiguous && n >= r.Least && n <= min(r.Most, math.MaxFloat64) && (!r.Whole || n == math.Trunc(n)) {
		return n, nil
	}
	kind := "a number"
	if r.Whole {
		kind = "a whole number"
	}
	if r.Most > 1e9 {
		return 0, Advice(fmt.Sprintf("Enter %s of %s or more.", kind, Decimal(r.Least)))
	}
	return 0, Advice(fmt.Sprintf("Enter %s from %s to %s.", kind, Decimal(r.Least), Decimal(r.Most)))
}

// Decimal words a number with up to two decimals, and none that it does not need.
func Decimal(n float64) string { return strconv.FormatFloat(math.Round(n*100)/100, 'f', -1, 64) }

// NumberField returns a field for a number.
func NumberField(within Range, get func() float64, set func(float64)) *Field {
	return NewField("", func() string { return Decimal(get()) }, func(text string) error {
		n, err := within.Parse(text)
		if err == nil {
			set(n)
		}
		return err
	}).Short()
}
