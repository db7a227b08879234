// Package random draws random numbers without the interface call that rand.Rand makes for each.
package random

import (
	"math"
	"math/rand/v2"
)

// Source is a seeded generator for one goroutine.
type Source struct{ source rand.PCG }

// New returns the generator for one stream of a seed.
func New(seed, stream uint64) *Source {
	s := new(Source)
	s.source.Seed(seed, stream)
	return s
}

// IntN returns a number from 0 to n-1.
func (s *Source) IntN(n int) int { return int((s.source.Uint64() >> 32) * uint64(n) >> 32) }

// Float64 returns a number from 0 up to 1.
func (s *Source) Float64() float64 { return float64(s.source.Uint64()>>11) / (1 << 53) }

// LogUniform returns a number from least up to most, each order of magnitude as likely as any other.
func (s *Source) LogUniform(least, most float64) float64 {
	return least * math.Pow(most/least, s.Float64())
}

// Exp returns an exponentially distributed number with a mean of about 1.
func (s *Source) Exp() float64 { return exponential[s.source.Uint64()%uint64(len(exponential))] }

var exponential = func() (quantiles [4096]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()
