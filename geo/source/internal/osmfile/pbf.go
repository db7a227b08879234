package osmfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// maxBlock is the format's own limit on an unpacked block.
const maxBlock = 32 << 20

// IsPBF reports whether data starts as a PBF file does.
func IsPBF(data []byte) bool {
	return len(data) > 4 && data[0] == 0 && bytes.HasPrefix(data[4:], []byte("\x0a\x09OSMHeader"))
}

// ReadPBF reads a .osm.pbf file. It calls charge with the size of each block before unpacking it.
// The fields' numbers are those of OpenStreetMap's fileformat.proto and osmformat.proto.
func ReadPBF(data []byte, h Handler, charge func(size uint64) error) error {
	for len(data) > 0 {
		kind, blob, rest, err := nextBlob(data)
		if err != nil {
			return err
		}
		content, err := unpack(blob, charge)
		if err != nil {
			return err
		}
		switch data = rest; kind {
		case "OSMHeader":
			err = checkFeatures(content)
		case "OSMData":
			err = readBlock(content, h)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func nextBlob(data []byte) (kind string, blob, rest []byte, err error) {
	const typeField, sizeField = 1, 3
	endsEarly := errors.New("the file ends early")
	if len(data) < 4 || int(binary.BigEndian.Uint32(data)) > len(data)-4 {
		return "", nil, nil, endsEarly
	}
	end := 4 + int(binary.BigEndian.Uint32(data))
	var w wire
	var size uint64
	for id, f := range w.fields(data[4:end]) {
		switch id {
		case typeField:
			kind = string(f.bytes)
		case sizeField:
			size = f.number
		}
	}
	switch data = data[end:]; {
	case w.damaged || kind == "":
		return "", nil, nil, errDamaged
	case size > uint64(len(data)):
		return "", nil, nil, endsEarly
	}
	return kind, data[:size], data[size:], nil
}

func unpack(blob []byte, charge func(uint64) error) ([]byte, error) {
	const rawField, sizeField, zlibField = 1, 2, 3
	var w wire
	var size uint64
	var zipped []byte
	for id, f := range w.fields(blob) {
		switch id {
		case rawField:
			return f.bytes, nil
		case sizeField:
			size = f.number
		case zlibField:
			zipped = f.bytes
		default:
			return nil, errors.New("the PBF file is compressed with something other than zlib")
		}
	}
	stream, err := zlib.NewReader(bytes.NewReader(zipped))
	if err != nil || size > maxBlock {
		return nil, errDamaged
	}
	if err := charge(size); err != nil {
		return nil, err
	}
	// Reading to the end checks the sum.
	content, err := io.ReadAll(io.LimitReader(stream, int64(size)+1))
	if err != nil || uint64(len(content)) != size {
		return nil, errDamaged
	}
	return content, nil
}

func checkFeatures(header []byte) error {
	const requiredField = 4
	var w wire
	for id, f := range w.fields(header) {
		if feature := string(f.bytes); id == requiredField && feature != "OsmSchema-V0.6" && feature != "DenseNodes" {
			return fmt.Errorf("the PBF file is not a plain extract, but needs %.40q", feature)
		}
	}
	return nil
}
