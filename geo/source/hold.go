package source

import (
	"bytes"
	"context"
	"io"
)

// stream is a file or an archive member that has not been read yet.
type stream struct {
	io.Reader
	// size is a hint of its length, or 0.
	size int64
	// rewind starts the stream again. It is nil for a pipe.
	rewind func() (io.Reader, error)
}

// hold returns all of a stream, if that is within the limits. A large one is first read through
// without being kept, so that a refusal costs no memory, and then read into room of the right size.
func (r *reader) hold(s stream) ([]byte, error) {
	rest := &io.LimitedReader{R: cancellable{r.ctx, s}, N: r.limits.bytes + 1}
	first := bytes.NewBuffer(make([]byte, 0, min(s.size, r.limits.heldUnmeasured)+bytes.MinRead))
	if _, err := first.ReadFrom(io.LimitReader(rest, r.limits.heldUnmeasured)); err != nil {
		return nil, err
	}
	var pieces pieceList
	var tail io.Reader = rest
	if s.rewind == nil {
		tail = io.TeeReader(rest, &pieces)
	}
	if err := r.measure(first.Bytes(), tail); err != nil {
		return nil, err
	}
	if _, err := io.Copy(io.Discard, tail); err != nil {
		return nil, err
	}
	size := r.limits.bytes + 1 - rest.N
	switch err := r.checkSize(size); {
	case err != nil:
		return nil, err
	case size == int64(first.Len()):
		return first.Bytes(), nil
	case s.rewind == nil:
		return bytes.Join(append(pieceList{first.Bytes()}, pieces...), nil), nil
	}
	again, err := s.rewind()
	if err != nil {
		return nil, err
	}
	data := make([]byte, size)
	_, err = io.ReadFull(cancellable{r.ctx, again}, data)
	return data, err
}

// pieceList keeps what is written to it. Unlike a buffer it never needs room for twice as much.
type pieceList [][]byte

func (p *pieceList) Write(data []byte) (int, error) {
	*p = append(*p, bytes.Clone(data))
	return len(data), nil
}

type cancellable struct {
	ctx    context.Context
	reader io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	const step = 4 << 20
	return c.reader.Read(p[:min(len(p), step)])
}
