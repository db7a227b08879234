package sample

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

var (
	downtownNames = strings.Fields("School Church Market Union Commerce Depot Mill Foundry Canal Liberty")
	suburbNames   = strings.Fields(`Acorn Alder Amber Apple Arbor Ash Aspen Aster Badger Barley Basil Beacon Beech Birch Bluebell
		Bramble Briar Brook Buckeye Cardinal Catalpa Cedar Cherry Chestnut Clover Copper Coral Crane Cypress Daisy Dogwood Dove
		Eagle Elder Elm Falcon Fawn Fennel Fern Finch Flint Forest Fox Garnet Ginger Granite Hawthorn Hazel Heather Hemlock
		Heron Hickory Holly Iris Ivy Jasmine Juniper Kestrel Lantern Larch Lark Laurel Lilac Linden Locust Lupine Magnolia
		Mallard Maple Marigold Meadow Mulberry Myrtle Oak Olive Orchard Oriole Osprey Otter Pebble Pecan Pheasant Pine Plover
		Poplar Poppy Prairie Primrose Quail Raven Redbud Robin Rose Rowan Sage Sandpiper Sequoia Sorrel Sparrow Spruce Starling
		Sumac Sunset Swallow Sycamore Tamarack Teal Thistle Timber Tulip Violet Walnut Warbler Willow Wisteria Yarrow`)
	landforms = strings.Fields(`Hill Creek Grove Ridge Valley Glen Hollow Park Spring Field Wood Lake Knoll Bend Bluff Dale Gate
		Haven Pond Rock Run Vista Crest Cove Farm Marsh Point Shore Brae Moor`)
)

// namer gives out street names, none twice, so that an address means one place.
type namer struct {
	words               []string
	used, usedInTheGrid int
}

func newNamer(random *rand.Rand) namer {
	words := slices.Clone(suburbNames)
	random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return namer{words: words}
}

// next returns "Alder" and the like, then "Alder Hill", then "Alder Hill Creek".
func (n *namer) next() string {
	name := n.words[n.used%len(n.words)]
	for round := n.used / len(n.words); round > 0; round = (round - 1) / len(landforms) {
		name += " " + landforms[(round-1+n.used%len(n.words))%len(landforms)]
	}
	n.used++
	return name
}

func (n *namer) downtown() string {
	if n.usedInTheGrid == len(downtownNames) {
		return n.next()
	}
	n.usedInTheGrid++
	return downtownNames[n.usedInTheGrid-1]
}

func ordinal(n int) string {
	ending := "th"
	if n%10 >= 1 && n%10 <= 3 && n/10%10 != 1 {
		ending = []string{"st", "nd", "rd"}[n%10-1]
	}
	return fmt.Sprint(n, ending)
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
