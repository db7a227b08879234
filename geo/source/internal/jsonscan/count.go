package jsonscan

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
)

// CountRows reads a stream of JSON without keeping it, and tells report how large a table it has
// made so far. The rows are the elements of an outermost array, or of an array under one of the
// names in lists, or else the outermost objects. The columns are the names of the rows' members, or
// of their "properties" or "attributes"; tagged says that OpenStreetMap's "highway" is among them.
// Counting stops at a comment, and leaves faults in the text for a Scanner to find.
func CountRows(stream io.Reader, lists []string, report func(rows, columns int, tagged bool) error) error {
	c := &counter{lists: lists, report: report, own: map[string]bool{}, properties: map[string]bool{}}
	buffer := make([]byte, 1<<16)
	for !c.stopped && c.err == nil {
		n, err := stream.Read(buffer)
		c.scan(buffer[:n])
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
	}
	return c.err
}

type counter struct {
	lists   []string
	report  func(rows, columns int, tagged bool) error
	err     error
	stopped bool

	inString, escaped bool
	// text is the start of the last string, which is a member's name once a colon has followed.
	text []byte
	// awaited is set between a colon, or a comma in the list of rows, and the value that follows.
	awaited bool
	depth   int
	// listDepth is the depth inside the list of rows, or 0; arrayDepth is that inside a row's own array.
	listDepth, arrayDepth int
	collection            bool
	// section is the name, in lower case, of the row's member that is being read.
	section string

	rows            int
	own, properties map[string]bool
	tagged          bool
}

func (c *counter) scan(data []byte) {
	for i := 0; i < len(data) && !c.stopped && c.err == nil; i++ {
		b := data[i]
		if c.inString {
			i += c.skipString(data[i:]) - 1
			continue
		}
		if c.awaited && b > ' ' {
			c.startValue(b)
		}
		switch b {
		case '"':
			c.inString, c.text = true, c.text[:0]
		case ':':
			c.awaited = c.arrayDepth == 0
		case ',':
			c.awaited = c.depth == c.listDepth && c.depth > 0
		case '{', '[':
			c.open(b)
		case '}', ']':
			c.close(b)
		case '/':
			c.stopped = true
		}
	}
}

// skipString returns how many bytes, one at least, belong to the string in hand.
func (c *counter) skipString(data []byte) int {
	const longestName = 200
	if c.escaped {
		c.escaped = false
		return 1
	}
	n := bytes.IndexByte(data, '"')
	if n < 0 {
		n = len(data)
	}
	if slash := bytes.IndexByte(data[:n], '\\'); slash >= 0 {
		n, c.escaped = slash, true
	}
	c.text = append(c.text, data[:min(n, longestName-len(c.text))]...)
	c.inString = c.escaped || n == len(data)
	return min(n+1, len(data))
}

func (c *counter) startValue(first byte) {
	c.awaited = false
	switch level := c.depth - c.listDepth; {
	case level == 0 && first != ']':
		c.rows++
		c.check()
	case level == 0, c.collection && c.listDepth == 0:
	case first == '{' && level == 1:
		c.section = strings.ToLower(string(c.text))
	case first == '{':
	case level == 1:
		c.addColumn(c.own)
	case c.section == "properties", c.section == "attributes":
		c.addColumn(c.properties)
	case c.section != "geometry" && string(c.text) != "type" && string(c.text) != "coordinates":
		c.addColumn(c.own)
	}
}

func (c *counter) addColumn(names map[string]bool) {
	const mostNames = 1 << 16
	if !names[string(c.text)] && len(names) < mostNames {
		names[string(c.text)] = true
		c.tagged = c.tagged || string(c.text) == "highway"
		c.check()
	}
}

func (c *counter) check() {
	columns := len(c.properties)
	if columns == 0 {
		columns = len(c.own)
	}
	c.err = c.report(c.rows, columns, c.tagged)
}

func (c *counter) open(bracket byte) {
	c.depth++
	switch {
	case bracket == '{' || c.arrayDepth > 0:
	case c.depth == 1, c.depth == 2 && c.listDepth == 0 && slices.Contains(c.lists, strings.ToLower(string(c.text))):
		c.listDepth, c.collection, c.awaited = c.depth, c.depth == 2, true
		if c.rows == 0 { // What came before was about the collection.
			clear(c.own)
			clear(c.properties)
		}
	default:
		c.arrayDepth = c.depth
	}
}

func (c *counter) close(bracket byte) {
	switch c.depth {
	case 0:
		c.stopped = true
	case c.arrayDepth:
		c.arrayDepth = 0
	case c.listDepth:
		c.listDepth = 0
	}
	if c.depth--; c.depth == 0 && bracket == '}' {
		if !c.collection {
			c.rows++
			c.check()
		}
		c.collection = false
	}
}
