package osmfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/paulmach/osm"
)

// SkimXML reads a stream of XML many times faster than ReadXML, for counting. The elements that it
// sends have only their kind and the keys of their tags, and are valid only during the call. It
// leaves faults in the text for ReadXML to find.
func SkimXML(stream io.Reader, h Handler) error {
	const mostKeys = 1 << 12
	buffered, keys := bufio.NewReaderSize(stream, 1<<16), map[string]string{}
	var e element
	for whole := true; ; {
		// Each piece runs from just after one "<" to the next.
		piece, err := buffered.ReadSlice('<')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) && !errors.Is(err, io.EOF) {
			return err
		}
		name := piece[:max(bytes.IndexAny(piece, " \t\r\n/>"), 0)]
		switch kind := kindsByName[string(name)]; {
		case !whole:
		case kind != "":
			if err := e.send(h); err != nil {
				return err
			}
			e = element{kind: kind, tags: e.tags[:0]}
		case string(name) == "tag" && len(e.tags) < mostKeys:
			key, known := keys[string(keyIn(piece))]
			if !known {
				if key = string(keyIn(piece)); len(keys) < mostKeys {
					keys[key] = key
				}
			}
			e.tags = append(e.tags, osm.Tag{Key: key})
		}
		if whole = err == nil; errors.Is(err, io.EOF) {
			return e.send(h)
		}
	}
}

var kindsByName = map[string]osm.Type{"node": osm.TypeNode, "way": osm.TypeWay, "relation": osm.TypeRelation}

// keyIn returns the k of a tag, in either kind of quotation mark.
func keyIn(tag []byte) []byte {
	_, rest, _ := bytes.Cut(tag, []byte("k="))
	if len(rest) == 0 {
		return nil
	}
	key, _, _ := bytes.Cut(rest[1:], rest[:1])
	return key
}
