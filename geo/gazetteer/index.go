// Package gazetteer goes between names and places, from the street file alone. It finds a street,
// a crossing or an address, names blocks by their cross streets, and says how a plan covers them.
package gazetteer

import (
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/typeface"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Block is one of a network's Streets, by its ID, or one of its Omitted, counted on from there.
type Block int32

// Index knows the blocks of a network by name, also those that are left out. It is safe for
// concurrent use.
type Index struct {
	network *street.Network
	blocks  []*street.Street
	// roadOf is each block's road. All blocks without a name share the road unnamed.
	roadOf  []*road
	roads   []*road
	unnamed *road
	// ending lists the blocks that end at a point. Those left out have no nodes to go by.
	ending map[orb.Point][]Block
	book   func() *address.Book
}

// A road is all the blocks of one name, however that is spelt.
type road struct {
	name string
	// words holds the spellings of each word of the name, the canonical one first.
	words  [][]string
	blocks []Block
	length unit.Metres
}

// New indexes a network.
func New(network *street.Network) *Index {
	x := &Index{network: network, unnamed: &road{name: "Unnamed streets"}, ending: map[orb.Point][]Block{}}
	for i := range network.Streets {
		x.blocks = append(x.blocks, &network.Streets[i])
	}
	for i := range network.Omitted {
		x.blocks = append(x.blocks, &network.Omitted[i].Street)
	}
	byText, byWords, spellings := map[string]*road{}, map[string]*road{"": x.unnamed}, map[string][]string{}
	for i, s := range x.blocks {
		r := byText[s.Name]
		if r == nil {
			words := address.Words(s.Name)
			key := strings.Join(words, " ")
			if r = byWords[key]; r == nil {
				r = newRoad(s.Name, words, spellings)
				byWords[key], x.roads = r, append(x.roads, r)
			}
			byText[s.Name] = r
		}
		x.roadOf = append(x.roadOf, r)
		if len(s.Line) < 2 {
			continue
		}
		r.blocks, r.length = append(r.blocks, Block(i)), r.length+s.Length
		for _, end := range x.ends(Block(i)) {
			x.ending[end] = append(x.ending[end], Block(i))
		}
	}
	x.book = sync.OnceValue(func() *address.Book { return address.NewBook(x.blocks) })
	return x
}

func newRoad(name string, words []string, spellings map[string][]string) *road {
	r := &road{name: typeface.Tidy(name)}
	for _, word := range words {
		if spellings[word] == nil {
			spellings[word] = address.Spellings(word)
		}
		r.words = append(r.words, spellings[word])
	}
	return r
}

// Lines returns the blocks' lines.
func (x *Index) Lines(blocks []Block) []orb.LineString {
	lines := make([]orb.LineString, len(blocks))
	for i, b := range blocks {
		lines[i] = x.blocks[b].Line
	}
	return lines
}

func (x *Index) ends(b Block) [2]orb.Point {
	line := x.blocks[b].Line
	return [2]orb.Point{line[0], line[len(line)-1]}
}

func (x *Index) otherEnd(b Block, from orb.Point) orb.Point {
	ends := x.ends(b)
	if ends[0] == from {
		return ends[1]
	}
	return ends[0]
}

func (x *Index) length(blocks []Block) (length unit.Metres) {
	for _, b := range blocks {
		length += x.blocks[b].Length
	}
	return length
}
