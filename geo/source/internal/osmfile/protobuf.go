package osmfile

import (
	"errors"
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

var errDamaged = errors.New("the PBF file is damaged")

// field is a protocol buffer field: a number, or else bytes.
type field struct {
	number uint64
	bytes  []byte
}

func (f field) signed() int64 { return protowire.DecodeZigZag(f.number) }

// wire reads protocol buffers, and remembers whether any was malformed.
type wire struct{ damaged bool }

func (w *wire) fields(message []byte) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for len(message) > 0 && !w.damaged {
			id, kind, n := protowire.ConsumeTag(message)
			if n < 0 {
				w.damaged = true
				return
			}
			var f field
			switch message = message[n:]; kind {
			case protowire.VarintType:
				f.number, n = protowire.ConsumeVarint(message)
			case protowire.BytesType:
				f.bytes, n = protowire.ConsumeBytes(message)
			case protowire.Fixed32Type, protowire.Fixed64Type:
				n = protowire.ConsumeFieldValue(id, kind, message)
			default:
				n = -1
			}
			if n < 0 {
				w.damaged = true
				return
			}
			if message = message[n:]; !yield(id, f) {
				return
			}
		}
	}
}

// packed is a list of numbers that is read from the front.
type packed []byte

func (w *wire) next(list *packed) uint64 {
	number, n := protowire.ConsumeVarint(*list)
	if n < 0 {
		w.damaged, *list = true, nil
		return 0
	}
	*list = (*list)[n:]
	return number
}

// deltas is a list in which each number is given as its difference from the last.
type deltas struct {
	packed
	last int64
}

func (w *wire) sum(list *deltas) int64 {
	list.last += protowire.DecodeZigZag(w.next(&list.packed))
	return list.last
}
