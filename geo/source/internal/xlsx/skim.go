package xlsx

import (
	"bufio"
	"bytes"
	"errors"
)

// Skim counts a sheet's rows that hold a value, and the columns up to the last such cell, many times
// faster than Read. It tells count of each new row and each greater width, and returns count's error.
// A blank value counts, and damage is left for Read to report.
func (s Sheet) Skim(count func(rows, columns int) error) error {
	if s.part == nil {
		return nil
	}
	text, err := textOf(s.part)
	rows, columns, column, counted := 0, 0, -1, false
	for whole := true; err == nil || errors.Is(err, bufio.ErrBufferFull); whole = err == nil {
		// A piece runs from just after one < to the next, so it is a tag and the text that follows.
		var piece []byte
		if piece, err = text.ReadSlice('<'); !whole || len(piece) == 0 || piece[0] == '/' {
			continue
		}
		switch string(localName(piece)) {
		case "row":
			column, counted = -1, false
		case "c":
			column = columnOf(piece, column+1)
		case "v", "t":
			if counted && column < columns || bytes.HasSuffix(piece, []byte("/><")) {
				continue
			}
			if !counted {
				rows, counted = rows+1, true
			}
			columns = max(columns, column+1)
			if err := count(rows, columns); err != nil {
				return err
			}
		}
	}
	return nil
}

func localName(tag []byte) []byte {
	start := 0
	for i, b := range tag {
		if b == ':' {
			start = i + 1
		} else if b <= ' ' || b == '>' || b == '/' {
			return tag[start:i]
		}
	}
	return nil
}

// columnOf returns the column that a cell's tag names, or else next.
func columnOf(tag []byte, next int) int {
	_, name, named := bytes.Cut(tag, []byte(" r="))
	if !named {
		return next
	}
	name = name[min(len(name), len(`"`)):]
	letters := 0
	for letters < len(name) && name[letters] >= 'A' {
		letters++
	}
	if column, ok := parseColumn(name[:letters]); ok {
		return column
	}
	return next
}
