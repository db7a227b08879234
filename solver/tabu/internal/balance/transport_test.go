package balance

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// cheapestPairing tries every column for each unit of supply.
func cheapestPairing(cost []int64, supply, demand []int32) int64 {
	i := slices.IndexFunc(supply, func(n int32) bool { return n > 0 })
	if i < 0 {
		return 0
	}
	least := int64(forbidden)
	for j := range demand {
		if c := cost[i*len(demand)+j]; demand[j] > 0 && c != forbidden {
			supply[i], demand[j] = supply[i]-1, demand[j]-1
			if rest := cheapestPairing(cost, supply, demand); rest != forbidden {
				least = min(least, c+rest)
			}
			supply[i], demand[j] = supply[i]+1, demand[j]+1
		}
	}
	return least
}

func TestTransportAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows, columns := rapid.IntRange(1, 4).Draw(t, "rows"), rapid.IntRange(1, 4).Draw(t, "columns")
		problem := transport{supply: make([]int32, rows), demand: make([]int32, columns)}
		for i := range max(rows, columns) + rapid.IntRange(0, 3).Draw(t, "more") {
			row, column := i, i
			if i >= rows {
				row = rapid.IntRange(0, rows-1).Draw(t, "row")
			}
			if i >= columns {
				column = rapid.IntRange(0, columns-1).Draw(t, "column")
			}
			problem.supply[row]++
			problem.demand[column]++
		}
		problem.cost = rapid.SliceOfN(rapid.SampledFrom([]int64{0, 0, 2, 5, 7, 28, forbidden}), rows*columns, rows*columns).Draw(t, "cost")
		want, got := cheapestPairing(problem.cost, problem.supply, problem.demand), int64(forbidden)
		if problem.solve() {
			got = 0
			for cell, flow := range problem.flow {
				got += int64(flow) * problem.cost[cell]
			}
		}
		if got != want {
			t.Fatalf("flow %v costs %d, want %d", problem.flow, got, want)
		}
	})
}
