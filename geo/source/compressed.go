package source

import (
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

func (r *reader) compressedLayers(c content) ([]layer, error) {
	if err := r.checkWrappers(c); err != nil {
		return nil, err
	}
	packed := bytes.NewReader(c.data)
	unpack := func() (io.Reader, error) {
		packed.Reset(c.data)
		if isBzip2(c.data) {
			return bzip2.NewReader(packed), nil
		}
		return gzip.NewReader(packed)
	}
	unpacker, err := unpack()
	if err != nil {
		return nil, unpackError(err)
	}
	// Gzip states the size at its end. That is noise if the file was cut short, so it is only a hint.
	size := min(int64(binary.LittleEndian.Uint32(c.data[len(c.data)-4:])), 20*int64(len(c.data)))
	data, err := r.hold(stream{Reader: &meteredStream{reader: r, packed: packed, unpacker: unpacker}, size: size, rewind: unpack})
	if err != nil {
		return nil, unpackError(err)
	}
	c.data = data
	c.wrappers++
	return r.layers(c)
}

func (r *reader) checkWrappers(c content) error {
	if c.wrappers >= r.limits.wrappers {
		return limitError{&InputError{
			Fault: fmt.Sprintf("it is past the limit of %d archives inside one another", r.limits.wrappers), Cure: unpackFirst}}
	}
	return nil
}

// meteredStream charges what it unpacks, and holds each part read so far to the limit on the
// ratio, so that a bomb is refused before it has filled memory.
type meteredStream struct {
	reader   *reader
	packed   *bytes.Reader
	unpacker io.Reader
	unpacked int64
}

func (m *meteredStream) Read(p []byte) (int, error) {
	n, err := m.unpacker.Read(p)
	m.unpacked += int64(n)
	if m.unpacked > m.reader.limits.unpackAllowance(int(m.packed.Size())-m.packed.Len()) {
		return n, m.reader.unpacksTooFar()
	}
	return n, cmp.Or(m.reader.charge(uint64(n)), err)
}

func (r *reader) charge(size uint64) error {
	if size > uint64(r.allowance-r.unpacked) {
		return r.unpacksTooFar()
	}
	r.unpacked += int64(size)
	return nil
}

func (r *reader) unpacksTooFar() error {
	return pastLimit("it unpacks to more than the limit of %s, or of %d times its size", megabytes(r.limits.bytes), r.limits.ratio)
}

func unpackError(err error) error {
	if isPastLimit(err) {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return &InputError{Fault: "the file ends early", Cure: fetchAgain}
	}
	return fmt.Errorf("it cannot be unpacked (%w)", err)
}
