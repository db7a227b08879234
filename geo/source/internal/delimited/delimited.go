// Package delimited splits CSV and its relatives into records. Unlike encoding/csv it takes any
// line end, and a stray quotation mark spoils no row but its own.
package delimited

import "strings"

// Scanner yields the records of a text.
type Scanner struct {
	// Line is where the last record began, counting from 1.
	Line int

	text      string
	separator byte
	maxCells  int
	at, line  int
	// Before plainUntil, no quotation mark can close a cell.
	plainUntil int
	cells      []string
}

// NewScanner returns a Scanner that keeps at most maxCells cells of a record.
func NewScanner(text string, separator byte, maxCells int) *Scanner {
	return &Scanner{text: text, separator: separator, maxCells: maxCells, line: 1}
}

// Next returns the next record, which the call after it overwrites, or nil at the end.
func (s *Scanner) Next() []string {
	if s.at >= len(s.text) {
		return nil
	}
	s.Line, s.cells = s.line, s.cells[:0]
	for {
		if cell := s.cell(); len(s.cells) < s.maxCells {
			s.cells = append(s.cells, cell)
		}
		if s.at == len(s.text) {
			return s.cells
		}
		end := s.text[s.at]
		s.at++
		if end == s.separator {
			continue
		}
		if end == '\r' && s.at < len(s.text) && s.text[s.at] == '\n' {
			s.at++
		}
		s.line++
		return s.cells
	}
}

// Rest returns the text after the last record.
func (s *Scanner) Rest() string { return s.text[s.at:] }

func (s *Scanner) cell() string {
	start := s.at
	if open := s.skipSpaces(start); open < len(s.text) && s.text[open] == '"' {
		if cell, ok := s.quoted(open + 1); ok {
			return cell
		}
		if cell, ok := s.carelesslyQuoted(open + 1); ok {
			return cell
		}
	}
	end := start
	for !s.endsCell(end) {
		end++
	}
	s.at = end
	return s.text[start:end]
}

// quoted reads a cell as RFC 4180 has it.
func (s *Scanner) quoted(start int) (string, bool) {
	for i := start; ; i++ {
		next := strings.IndexByte(s.text[i:], '"')
		if next < 0 {
			return "", false
		}
		i += next + 1
		if i < len(s.text) && s.text[i] == '"' {
			continue
		}
		end := s.skipSpaces(i)
		if !s.endsCell(end) {
			return "", false
		}
		s.at = end
		cell := s.text[start : i-1]
		if strings.Contains(cell, "\r") {
			cell = strings.ReplaceAll(strings.ReplaceAll(cell, "\r\n", "\n"), "\r", "\n")
		}
		s.line += strings.Count(cell, "\n")
		return strings.ReplaceAll(cell, `""`, `"`), true
	}
}

// carelesslyQuoted reads a cell on one line whose inner quotation marks were not doubled.
func (s *Scanner) carelesslyQuoted(start int) (string, bool) {
	if start < s.plainUntil {
		return "", false
	}
	i, inner := start, 0
	for ; i < len(s.text) && s.text[i] != '\n' && s.text[i] != '\r'; i++ {
		if s.text[i] != '"' {
			continue
		}
		if inner%2 == 0 && s.endsCell(i+1) {
			s.at = i + 1
			return strings.ReplaceAll(s.text[start:i], `\"`, `"`), true
		}
		inner++
	}
	s.plainUntil = i
	return "", false
}

func (s *Scanner) endsCell(i int) bool {
	return i == len(s.text) || s.text[i] == s.separator || s.text[i] == '\n' || s.text[i] == '\r'
}

func (s *Scanner) skipSpaces(i int) int {
	for i < len(s.text) && s.text[i] == ' ' {
		i++
	}
	return i
}
