package shapefile

import (
	"bufio"
	"errors"
	"io"
)

// CountShapes reads a .shp file without keeping it, and tells report how many shapes it has met.
func CountShapes(shp io.Reader, report func(shapes int) error) error {
	buffered := bufio.NewReaderSize(shp, 1<<16)
	for shapes, skip := 1, headerSize; ; shapes++ {
		var header []byte
		_, err := buffered.Discard(skip)
		if err == nil {
			header, err = buffered.Peek(recordHeaderSize)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = report(shapes)
		}
		if err != nil {
			return err
		}
		skip = recordHeaderSize + words(header[4:])
	}
}

// TableSize returns the numbers of records and fields that the start of a .dbf file states.
func TableSize(data []byte) (records, fields int) {
	end := min(int(little.Uint16(data[8:])), len(data))
	for at := dbfHeaderSize; at+fieldSize <= end && data[at] != '\r'; at += fieldSize {
		fields++
	}
	return int(little.Uint32(data[4:])), fields
}
