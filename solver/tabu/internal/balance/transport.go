package balance

import "math"

// forbidden is the cost of a cell that must stay empty.
const forbidden = math.MaxInt64

// transport solves a small transportation problem by successive shortest paths. Costs are whole
// numbers, so that rounding cannot make a cycle look like a gain.
type transport struct {
	// supply and demand have equal sums. solve uses them up.
	supply, demand []int32
	// cost and flow hold a row for each supply.
	cost []int64
	flow []int32

	toRow, toColumn     []int64
	fromColumn, fromRow []int
}

// solve fills in the cheapest flow, and reports whether there is one.
func (t *transport) solve() bool {
	columns := len(t.demand)
	t.flow = filled(t.flow, len(t.cost), 0)
	// A flow that uses only each row's cheapest cells is the cheapest of its size, and often the whole answer.
	var left int32
	for i := range t.supply {
		row, least := t.cost[i*columns:][:columns], int64(forbidden)
		for _, cost := range row {
			least = min(least, cost)
		}
		if least == forbidden {
			return false
		}
		for j, cost := range row {
			if cost == least {
				amount := min(t.supply[i], t.demand[j])
				t.flow[i*columns+j], t.supply[i], t.demand[j] = amount, t.supply[i]-amount, t.demand[j]-amount
			}
		}
		left += t.supply[i]
	}
	for left > 0 {
		amount := t.augment()
		if amount == 0 {
			return false
		}
		left -= amount
	}
	return true
}

// augment sends flow along a shortest path from supply to demand that is left, and returns how much.
func (t *transport) augment() int32 {
	t.findPaths()
	columns, last := len(t.demand), -1
	for j, demand := range t.demand {
		if demand > 0 && t.toColumn[j] != forbidden && (last < 0 || t.toColumn[j] < t.toColumn[last]) {
			last = j
		}
	}
	if last < 0 {
		return 0
	}
	amount, i := t.demand[last], t.fromRow[last]
	for j := t.fromColumn[i]; j >= 0; j = t.fromColumn[i] {
		amount, i = min(amount, t.flow[i*columns+j]), t.fromRow[j]
	}
	amount = min(amount, t.supply[i])
	t.supply[i], t.demand[last] = t.supply[i]-amount, t.demand[last]-amount
	for j := last; j >= 0; {
		i = t.fromRow[j]
		t.flow[i*columns+j] += amount
		if j = t.fromColumn[i]; j >= 0 {
			t.flow[i*columns+j] -= amount
		}
	}
	return amount
}

// findPaths is Bellman and Ford's algorithm, from the rows that have supply left.
func (t *transport) findPaths() {
	rows, columns := len(t.supply), len(t.demand)
	t.toRow, t.toColumn = filled(t.toRow, rows, forbidden), filled(t.toColumn, columns, forbidden)
	t.fromColumn, t.fromRow = filled(t.fromColumn, rows, -1), filled(t.fromRow, columns, -1)
	for i, supply := range t.supply {
		if supply > 0 {
			t.toRow[i] = 0
		}
	}
	for changed := true; changed; {
		changed = false
		for i := range rows {
			for j, cost := range t.cost[i*columns:][:columns] {
				if t.flow[i*columns+j] > 0 && t.toColumn[j] != forbidden && t.toColumn[j]-cost < t.toRow[i] {
					t.toRow[i], t.fromColumn[i], changed = t.toColumn[j]-cost, j, true
				}
				if t.toRow[i] != forbidden && cost != forbidden && t.toRow[i]+cost < t.toColumn[j] {
					t.toColumn[j], t.fromRow[j], changed = t.toRow[i]+cost, i, true
				}
			}
		}
	}
}

func filled[T int | int32 | int64](buffer []T, length int, value T) []T {
	buffer = buffer[:0]
	for range length {
		buffer = append(buffer, value)
	}
	return buffer
}
