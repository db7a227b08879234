// Package history remembers earlier states of a value, for undo and redo.
package history

import "slices"

// depth is how many changes can be undone.
const depth = 200

// History holds the states before and after the current one. The zero History is empty.
type History[T any] struct {
	past, future []change[T]
	// open is set while further changes of the same name count as part of the last one.
	open bool
}

type change[T any] struct {
	name  string
	state T
}

// Record notes the state before a change.
func (h *History[T]) Record(name string, before T) {
	h.past = append(h.past, change[T]{name, before})
	if len(h.past) > depth {
		h.past = slices.Delete(h.past, 0, 1)
	}
	h.future, h.open = nil, false
}

// Extend is Record for changes that come in runs, as keystrokes do: a run is undone as one.
func (h *History[T]) Extend(name string, before T) {
	if !h.open || h.Undoes() != name {
		h.Record(name, before)
	}
	h.open = true
}

// End ends a run of changes, so that the next is undone by itself.
func (h *History[T]) End() { h.open = false }

// Undoes names the change that Undo would take back, and is empty if there is none.
func (h *History[T]) Undoes() string { return lastName(h.past) }

// Redoes names the change that Redo would make again, and is empty if there is none.
func (h *History[T]) Redoes() string { return lastName(h.future) }

// Undo returns the state before the last change, or the current one if there was none.
func (h *History[T]) Undo(current T) T { return h.move(&h.past, &h.future, current) }

// Redo reverses Undo.
func (h *History[T]) Redo(current T) T { return h.move(&h.future, &h.past, current) }

func (h *History[T]) move(from, to *[]change[T], current T) T {
	n := len(*from)
	if n == 0 {
		return current
	}
	last := (*from)[n-1]
	*from = slices.Delete(*from, n-1, n)
	*to = append(*to, change[T]{last.name, current})
	h.open = false
	return last.state
}

func lastName[T any](changes []change[T]) string {
	if len(changes) == 0 {
		return ""
	}
	return changes[len(changes)-1].name
}
