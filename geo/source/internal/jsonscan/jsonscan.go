// Package jsonscan walks JSON text in one pass and without copying it. Unlike encoding/json it
// keeps the order of members and the spelling of numbers, says where a fault is, and takes the
// NaN, comments and trailing commas that scripts and people leave in files.
package jsonscan

import (
	"encoding/json"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// MaxDepth is the deepest nesting of objects and arrays.
const MaxDepth = 64

// Error is a fault in the text.
type Error struct {
	Line, Column int
	Fault        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Fault)
}

// Scanner is a place in JSON text. After a fault it yields nothing more.
type Scanner struct {
	text      string
	at, depth int
	err       *Error
}

// New returns a Scanner at the start of text.
func New(text string) *Scanner { return &Scanner{text: text} }

// Err returns the first fault, or nil.
func (s *Scanner) Err() *Error { return s.err }

// Peek returns the first byte of the next value, or 0 at the end.
func (s *Scanner) Peek() byte {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case c <= ' ':
			s.at++
		case c != '/' || !s.skipComment():
			return c
		}
	}
	return 0
}

func (s *Scanner) skipComment() bool {
	rest, end := s.text[s.at:], "\n"
	if strings.HasPrefix(rest, "/*") {
		end = "*/"
	} else if !strings.HasPrefix(rest, "//") {
		return false
	}
	_, after, _ := strings.Cut(rest[2:], end)
	s.at = len(s.text) - len(after)
	return true
}

// Members yields an object's keys. The loop's body may read the value, and must not break
// unless it is done with the Scanner. Any other kind of value is skipped.
func (s *Scanner) Members() iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := s.open('{', '}'); more; more = s.next('}') {
			if s.Peek() != '"' {
				s.fail("a name in quotation marks should stand here")
				return
			}
			key := s.Text()
			if s.Peek() != ':' {
				s.fail("a colon is missing")
				return
			}
			s.at++
			s.Peek()
			start := s.at
			if !yield(key) {
				return
			}
			s.skipIfAt(start)
		}
	}
}

// Elements yields an array's indexes, as Members does an object's keys.
func (s *Scanner) Elements() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, s.open('[', ']'); more; i, more = i+1, s.next(']') {
			start := s.at
			if !yield(i) {
				return
			}
			s.skipIfAt(start)
		}
	}
}

func (s *Scanner) skipIfAt(start int) {
	if s.at == start {
		s.Raw()
	}
}

func (s *Scanner) open(opening, closing byte) bool {
	if s.Peek() != opening {
		s.Raw()
		return false
	}
	if s.depth++; s.depth > MaxDepth {
		s.fail(fmt.Sprintf("the nesting is past the limit of %d levels", MaxDepth))
		return false
	}
	s.at++
	return !s.close(closing)
}

func (s *Scanner) next(closing byte) bool {
	if s.Peek() == ',' {
		s.at++
		return !s.close(closing)
	}
	if !s.close(closing) {
		s.fail("a comma or " + string(closing) + " is missing")
	}
	return false
}

func (s *Scanner) close(closing byte) bool {
	if s.Peek() != closing {
		return false
	}
	s.at++
	s.depth--
	return true
}

// Raw skips a value, and returns it as it is written.
func (s *Scanner) Raw() string {
	first := s.Peek()
	start := s.at
	switch first {
	case '{':
		for range s.Members() {
			s.Raw()
		}
	case '[':
		for range s.Elements() {
			s.Raw()
		}
	case '"':
		s.skipString()
	default:
		s.skipWord()
	}
	if s.err != nil {
		return ""
	}
	return s.text[start:s.at]
}

// Text reads a string's content, "" for null, or any other value as it is written.
func (s *Scanner) Text() string {
	raw := s.Raw()
	switch {
	case raw == "" || raw == "null" || raw == "NaN":
		return ""
	case raw[0] != '"':
		return raw
	case !strings.Contains(raw, `\`):
		return raw[1 : len(raw)-1]
	}
	var text string
	if json.Unmarshal([]byte(raw), &text) != nil {
		// A Windows path, say, whose backslashes were not doubled.
		return raw[1 : len(raw)-1]
	}
	return text
}

func (s *Scanner) skipString() {
	for i := s.at + 1; i < len(s.text); i++ {
		switch s.text[i] {
		case '\\':
			i++
		case '"':
			s.at = i + 1
			return
		}
	}
	s.at = len(s.text)
	s.fail("")
}

func (s *Scanner) skipWord() {
	end := s.at
	for end < len(s.text) && inNumber(s.text[end]) {
		end++
	}
	if end > s.at && s.text[end-1] >= '0' && s.text[end-1] <= '9' {
		s.at = end
		return
	}
	rest := s.text[s.at:]
	for _, word := range [...]string{"null", "true", "false", "NaN", "Infinity", "-Infinity"} {
		if strings.HasPrefix(rest, word) {
			s.at += len(word)
			return
		}
		if strings.HasPrefix(word, rest) {
			end = len(s.text)
		}
	}
	if end == len(s.text) {
		s.at = end
	}
	s.fail("a value should stand here")
}

func inNumber(c byte) bool {
	return c >= '0' && c <= '9' || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E'
}

func (s *Scanner) fail(fault string) {
	if s.err != nil {
		return
	}
	if s.at >= len(s.text) {
		fault = "the file ends early"
	}
	before := s.text[:s.at]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	s.err = &Error{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1, Fault: fault}
	s.at = len(s.text)
}
