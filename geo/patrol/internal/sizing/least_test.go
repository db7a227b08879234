package sizing

import (
	"testing"

	"pgregory.net/rapid"
)

func TestLeastFindsAThresholdFromAnyGuess(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const most = 1000
		threshold := rapid.IntRange(1, most+100).Draw(t, "threshold")
		tooFew, guess := rapid.IntRange(0, threshold-1).Draw(t, "too few"), rapid.IntRange(0, 2*most).Draw(t, "guess")
		trials := 0
		got, found, err := least(span{tooFew, guess, most}, 0.15, func(n int) (bool, error) {
			trials++
			return n >= threshold, nil
		})
		if err != nil || found != (threshold <= most) || trials > 20 {
			t.Fatalf("found %t after %d trials, with error %v", found, trials, err)
		}
		if found && (got < threshold || got > threshold+got/50) {
			t.Fatalf("got %d", got)
		}
	})
}
