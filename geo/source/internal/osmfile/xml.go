package osmfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

// ReadXML reads a .osm file that is already in UTF-8.
func ReadXML(text string, h Handler) error {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	x := xmlReader{handler: h}
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(x.open) == 0 {
			return nil
		}
		syntax, _ := errors.AsType[*xml.SyntaxError](err)
		switch {
		case errors.Is(err, io.EOF), syntax != nil && syntax.Msg == "unexpected EOF":
			err = errors.New("the file ends early")
		case syntax != nil:
			err = errors.New(syntax.Msg)
		case err == nil:
			err = x.take(token)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}

const maxXMLDepth = 64

type xmlReader struct {
	handler Handler
	open    []string
	current element
}

func (x *xmlReader) take(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		if x.open = append(x.open, t.Name.Local); len(x.open) > maxXMLDepth {
			return fmt.Errorf("the nesting is past the limit of %d levels", maxXMLDepth)
		}
		return x.start(t)
	case xml.CharData:
		if len(x.open) == 2 && x.open[1] == "remark" {
			x.handler.Remark(string(bytes.TrimSpace(t)))
		}
	case xml.EndElement:
		if len(x.open) == 0 || x.open[len(x.open)-1] != t.Name.Local {
			return fmt.Errorf("</%.40s> closes nothing", t.Name.Local)
		}
		if x.open = x.open[:len(x.open)-1]; len(x.open) == 1 {
			return x.current.send(x.handler)
		}
	}
	return nil
}

func (x *xmlReader) start(t xml.StartElement) error {
	a, e := attributes{list: t.Attr}, &x.current
	switch name := t.Name.Local; {
	case len(x.open) == 2:
		*e = element{kind: osm.Type(name), deleted: a.text("action") == "delete" || a.text("visible") == "false"}
		if e.kind == osm.TypeNode || e.kind == osm.TypeWay || e.kind == osm.TypeRelation {
			e.id, e.lon, e.lat = a.whole("id"), a.number("lon"), a.number("lat")
		}
	case name == "tag":
		e.tags = append(e.tags, osm.Tag{Key: a.text("k"), Value: a.text("v")})
	case name == "member":
		e.members = append(e.members, osm.Member{Type: osm.Type(a.text("type")), Ref: a.whole("ref"), Role: a.text("role")})
	case name == "nd":
		nodes := &e.nodes
		if len(e.members) > 0 {
			nodes = &e.members[len(e.members)-1].Nodes
		}
		*nodes = append(*nodes, osm.WayNode{ID: osm.NodeID(a.whole("ref")), Lon: a.number("lon"), Lat: a.number("lat")})
	}
	return a.err
}

// attributes gives zero for one that is absent, and remembers one that is malformed.
type attributes struct {
	list []xml.Attr
	err  error
}

func (a *attributes) text(name string) string {
	for _, attribute := range a.list {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (a *attributes) whole(name string) int64 {
	return parse(a, name, func(text string) (int64, error) { return strconv.ParseInt(text, 10, 64) })
}

func (a *attributes) number(name string) float64 {
	return parse(a, name, func(text string) (float64, error) { return strconv.ParseFloat(text, 64) })
}

func parse[Number int64 | float64](a *attributes, name string, read func(string) (Number, error)) Number {
	text := strings.TrimSpace(a.text(name))
	if text == "" {
		return 0
	}
	number, err := read(text)
	if err != nil {
		a.err = fmt.Errorf("%s=%.40q is not a number", name, text)
	}
	return number
}
