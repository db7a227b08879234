// Package digraph finds the strongly connected components of a directed graph.
package digraph

import (
	"iter"
	"slices"
)

// Components numbers the strongly connected component of each of so many vertices, from 0, by
// Kosaraju's two searches. Links yields the tail and head of each link, and is run several times.
func Components(vertices int, links iter.Seq2[int32, int32]) (componentOf []int32, count int) {
	forward, backward := newAdjacency(vertices, links), newAdjacency(vertices, reversed(links))
	componentOf = make([]int32, vertices)
	done := make([]bool, vertices)
	var stack []int32
	for _, start := range slices.Backward(forward.finishOrder()) {
		if done[start] {
			continue
		}
		done[start] = true
		for stack = append(stack, start); len(stack) > 0; {
			vertex := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			componentOf[vertex] = int32(count)
			for _, next := range backward.of(vertex) {
				if !done[next] {
					done[next] = true
					stack = append(stack, next)
				}
			}
		}
		count++
	}
	return componentOf, count
}

func reversed(links iter.Seq2[int32, int32]) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for tail, head := range links {
			if !yield(head, tail) {
				return
			}
		}
	}
}

// adjacency lists the heads of each vertex's links: those of v are heads[first[v]:first[v+1]].
type adjacency struct{ first, heads []int32 }

func (a adjacency) of(vertex int32) []int32 { return a.heads[a.first[vertex]:a.first[vertex+1]] }

func newAdjacency(vertices int, links iter.Seq2[int32, int32]) adjacency {
	a := adjacency{first: make([]int32, vertices+1)}
	for tail := range links {
		a.first[tail]++
	}
	for i := range vertices {
		a.first[i+1] += a.first[i]
	}
	a.heads = make([]int32, a.first[vertices])
	for tail, head := range links {
		a.first[tail]--
		a.heads[a.first[tail]] = head
	}
	return a
}

// finishOrder lists the vertices as a depth-first search leaves them.
func (a adjacency) finishOrder() []int32 {
	vertices := len(a.first) - 1
	order, seen, tried := make([]int32, 0, vertices), make([]bool, vertices), make([]int, vertices)
	var stack []int32
	for start := range int32(vertices) {
		if seen[start] {
			continue
		}
		seen[start] = true
		for stack = append(stack, start); len(stack) > 0; {
			vertex := stack[len(stack)-1]
			heads := a.of(vertex)
			if tried[vertex] == len(heads) {
				order, stack = append(order, vertex), stack[:len(stack)-1]
				continue
			}
			next := heads[tried[vertex]]
			tried[vertex]++
			if !seen[next] {
				seen[next] = true
				stack = append(stack, next)
			}
		}
	}
	return order
}
