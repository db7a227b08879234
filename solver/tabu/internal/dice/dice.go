// Package dice draws random numbers without the interface call that rand.Rand makes for each.
package dice

import (
	"math"
	"math/rand/v2"
)

// Dice is a seeded generator for one goroutine.
type Dice struct{ source rand.PCG }

// New returns the generator for one stream of a seed.
func New(seed, stream uint64) *Dice {
	d := new(Dice)
	d.source.Seed(seed, stream)
	return d
}

// Below returns a number from 0 to n-1.
func (d *Dice) Below(n int) int { return int((d.source.Uint64() >> 32) * uint64(n) >> 32) }

// Float returns a number from 0 up to 1.
func (d *Dice) Float() float64 { return float64(d.source.Uint64()>>11) / (1 << 53) }

// Between returns a number from least up to most, each order of magnitude as likely as any other.
func (d *Dice) Between(least, most float64) float64 { return least * math.Pow(most/least, d.Float()) }

// Exp returns an exponentially distributed number with a mean of about 1.
func (d *Dice) Exp() float64 { return exponential[d.source.Uint64()%uint64(len(exponential))] }

var exponential = func() (quantiles [4096]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()
