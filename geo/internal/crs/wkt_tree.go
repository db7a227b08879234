package crs

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

const maxWKTDepth = 16

var errDamagedWKT = errors.New("the definition of its coordinate system is damaged")

// node is KEYWORD[value, value, CHILD[…], …]. Its methods take nil for a node that is absent.
type node struct {
	keyword  string
	values   []string
	children []*node
}

// parseNode reads a node from the start of text, and returns the rest.
func parseNode(text string, depth int) (*node, string, error) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > maxWKTDepth {
		return nil, "", errDamagedWKT
	}
	n := &node{keyword: strings.ToUpper(strings.TrimSpace(text[:open]))}
	for text = text[open+1:]; ; {
		text = strings.TrimLeft(text, ", \t\r\n")
		end := strings.IndexAny(text, `,[(])"`)
		switch {
		case end < 0:
			return nil, "", errDamagedWKT
		case end == 0 && (text[0] == ']' || text[0] == ')'):
			return n, text[1:], nil
		case text[end] == '"':
			value, rest, closed := strings.Cut(text[end+1:], `"`)
			for closed && strings.HasPrefix(rest, `"`) {
				_, rest, closed = strings.Cut(rest[1:], `"`)
			}
			n.values, text = append(n.values, value), rest
		case text[end] == '[' || text[end] == '(':
			child, rest, err := parseNode(text, depth+1)
			if err != nil {
				return nil, "", err
			}
			n.children, text = append(n.children, child), rest
		default:
			n.values, text = append(n.values, strings.TrimSpace(text[:end])), text[end:]
		}
	}
}

// child returns the first child with one of the keywords.
func (n *node) child(keywords ...string) *node {
	if n == nil {
		return nil
	}
	for _, child := range n.children {
		if slices.Contains(keywords, child.keyword) {
			return child
		}
	}
	return nil
}

// find returns the first node with one of the keywords, at any depth.
func (n *node) find(keywords ...string) *node {
	if n == nil || slices.Contains(keywords, n.keyword) {
		return n
	}
	for _, child := range n.children {
		if found := child.find(keywords...); found != nil {
			return found
		}
	}
	return nil
}

func (n *node) text(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

// number returns a value, or absent if there is none, or NaN if it is no number.
func (n *node) number(i int, absent float64) float64 {
	if n.text(i) == "" {
		return absent
	}
	number, err := strconv.ParseFloat(n.text(i), 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

// unit returns the size of the node's own unit, in metres or radians.
func (n *node) unit(absent float64) float64 {
	keywords := []string{"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"}
	unit := n.child(keywords...)
	if unit == nil {
		unit = n.child("AXIS").child(keywords...)
	}
	return unit.number(1, absent)
}

// code returns the EPSG or Esri code that the node carries, or 0.
func (n *node) code() int {
	id := n.child("AUTHORITY", "ID")
	if authority := key(id.text(0)); authority != "epsg" && authority != "esri" {
		return 0
	}
	code, _ := strconv.Atoi(id.text(1))
	return code
}
