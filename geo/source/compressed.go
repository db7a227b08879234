package source

import (
	"bytes"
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
	var stream io.Reader
	var size int64
	if isBzip2(c.data) {
		stream = bzip2.NewReader(bytes.NewReader(c.data))
	} else {
		unzipped, err := gzip.NewReader(bytes.NewReader(c.data))
		if err != nil {
			return nil, unpackError(err)
		}
		stream = unzipped
		// The stated size is noise if the file was cut short, so it is only a hint.
		size = min(int64(binary.LittleEndian.Uint32(c.data[len(c.data)-4:])), 20*int64(len(c.data)))
	}
	data, err := r.unpack(stream, size)
	if err != nil {
		return nil, err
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

// unpack reads a stream of about the given size, and charges it to the allowance.
func (r *reader) unpack(stream io.Reader, size int64) ([]byte, error) {
	data, err := r.readUpTo(stream, size, r.allowance-r.unpacked+1)
	if err != nil {
		return nil, unpackError(err)
	}
	return data, r.charge(uint64(len(data)))
}

func (r *reader) charge(size uint64) error {
	if size > uint64(r.allowance-r.unpacked) {
		return limitError{&InputError{
			Fault: "it unpacks to more than " + megabytes(r.allowance) + ", the limit for a file of its size",
			Cure:  "If you trust it, unpack it yourself. " + exportLess}}
	}
	r.unpacked += int64(size)
	return nil
}

// readUpTo reads at most limit bytes of a stream of about the given size, unless cancelled.
func (r *reader) readUpTo(stream io.Reader, size, limit int64) ([]byte, error) {
	const step = 4 << 20
	buffer := bytes.NewBuffer(make([]byte, 0, min(size, limit)+bytes.MinRead))
	for left := limit; left > 0; left -= step {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		n, err := buffer.ReadFrom(io.LimitReader(stream, min(left, step)))
		if err != nil {
			return nil, err
		}
		if n < step {
			break
		}
	}
	return buffer.Bytes(), nil
}

func unpackError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return &InputError{Fault: "the file ends early", Cure: fetchAgain}
	}
	return fmt.Errorf("it cannot be unpacked (%w)", err)
}
