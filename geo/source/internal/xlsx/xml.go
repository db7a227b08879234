package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var errEndsEarly = errors.New("it ends early")

// A scanner reads the tokens of one part.
type scanner struct {
	ctx           context.Context
	decoder       *xml.Decoder
	depth, tokens int
}

// eachElement visits the start of each element of a part, which may be nil, until visit fails.
func eachElement(ctx context.Context, part *zip.File, visit func(xml.StartElement, *scanner) error) error {
	if part == nil {
		return nil
	}
	text, err := textOf(part)
	if err != nil {
		return err
	}
	s := &scanner{ctx: ctx, decoder: xml.NewDecoder(&cleaner{Reader: text})}
	// Reporting tools write a bare & and declare encodings that the cleaner has dealt with.
	s.decoder.Strict = false
	s.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := s.next()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(start, s)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// textOf opens a part as UTF-8. An open member holds nothing but memory, so it need not be closed.
func textOf(part *zip.File) (*bufio.Reader, error) {
	opened, err := part.Open()
	if err != nil {
		return nil, err
	}
	return bufio.NewReader(transform.NewReader(opened, unicode.BOMOverride(transform.Nop))), nil
}

func (s *scanner) next() (xml.Token, error) {
	if s.tokens++; s.tokens%4096 == 0 && s.ctx.Err() != nil {
		return nil, s.ctx.Err()
	}
	token, err := s.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if errors.Is(err, io.EOF) && (s.depth != 0 || s.tokens == 1) {
		return nil, errEndsEarly
	}
	return token, err
}

// text reads to the end of the element just begun, and returns what its <t> and <v> elements hold.
func (s *scanner) text() (string, error) {
	text, _, err := s.value()
	return text, err
}

// value is text, and also tells whether there was a formula.
func (s *scanner) value() (text string, isFormula bool, err error) {
	var held []byte
	holding, phonetic := false, false
	for depth := s.depth; s.depth >= depth; {
		token, err := s.next()
		if err != nil {
			return "", false, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch t.Name.Local {
			case "c", "row", "si":
				return "", false, errors.New("a cell has no end")
			case "rPh":
				phonetic = true
			case "f":
				isFormula = true
			}
			holding = !phonetic && (t.Name.Local == "t" || t.Name.Local == "v")
		case xml.EndElement:
			holding, phonetic = false, phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			if holding {
				held = append(held, t...)
			}
		}
	}
	return unescape(string(held)), isFormula, nil
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the _x000D_ in which Excel writes what XML forbids.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseInt(code[2:6], 16, 32)
		if isForbidden(rune(r)) {
			return " "
		}
		return string(rune(r))
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// A cleaner puts a space for each character that XML forbids, written plainly or as &#11;, and reads
// bytes that are not UTF-8 as Windows-1252. Records systems export both.
type cleaner struct {
	*bufio.Reader
	pending []byte
	room    [utf8.UTFMax]byte
}

func (c *cleaner) ReadByte() (byte, error) {
	if len(c.pending) > 0 {
		b := c.pending[0]
		c.pending = c.pending[1:]
		return b, nil
	}
	b, err := c.Reader.ReadByte()
	switch {
	case err != nil:
		return 0, err
	case b < ' ' && isForbidden(rune(b)), b == '&' && c.skipForbiddenReference():
		return ' ', nil
	case b < utf8.RuneSelf:
		return b, nil
	}
	_ = c.UnreadByte()
	r, size, _ := c.ReadRune()
	if size == 1 {
		r = charmap.Windows1252.DecodeByte(b)
	}
	if isForbidden(r) {
		return ' ', nil
	}
	c.pending = utf8.AppendRune(c.room[:0], r)
	return c.ReadByte()
}

func (c *cleaner) skipForbiddenReference() bool {
	ahead, _ := c.Peek(len("#x0000FFFF;"))
	reference, _, ended := bytes.Cut(ahead, []byte(";"))
	digits, isNumber := strings.CutPrefix(string(reference), "#")
	base := 10
	if strings.HasPrefix(digits, "x") {
		digits, base = digits[1:], 16
	}
	if r, err := strconv.ParseInt(digits, base, 32); !ended || !isNumber || err != nil || !isForbidden(rune(r)) {
		return false
	}
	_, _ = c.Discard(len(reference) + 1)
	return true
}

func isForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF || !utf8.ValidRune(r)
}
