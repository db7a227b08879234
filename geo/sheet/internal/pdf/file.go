package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"sync"
	"unicode/utf16"
)

// object is the number of an object in a file. It prints as a reference.
type object int

func (o object) String() string { return fmt.Sprintf("%d 0 R", int(o)) }

// file writes numbered objects, and then the table of where they lie. It keeps the first error.
type file struct {
	out     io.Writer
	written int64
	offsets []int64
	err     error
}

func newFile(w io.Writer) *file {
	f := &file{out: w}
	// The comment's high bytes tell programs that copy the file that it is not text.
	f.print("%%PDF-1.5\n%%\xe2\xe3\xcf\xd3\n")
	return f
}

func (f *file) print(format string, arguments ...any) {
	if f.err == nil {
		var n int
		n, f.err = fmt.Fprintf(f.out, format, arguments...)
		f.written += int64(n)
	}
}

// reserve numbers an object that others refer to before it is defined.
func (f *file) reserve() object {
	f.offsets = append(f.offsets, 0)
	return object(len(f.offsets))
}

func (f *file) define(o object, format string, arguments ...any) {
	f.offsets[o-1] = f.written
	f.print("%d 0 obj\n", int(o))
	f.print(format, arguments...)
	f.print("\nendobj\n")
}

func (f *file) add(format string, arguments ...any) object {
	o := f.reserve()
	f.define(o, format, arguments...)
	return o
}

func (f *file) addStream(entries string, compressed []byte) object {
	return f.add("<</Filter/FlateDecode/Length %d%s>>\nstream\n%s\nendstream", len(compressed), entries, compressed)
}

func (f *file) finish(catalog, info object) error {
	table := f.written
	f.print("xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		f.print("%010d 00000 n \n", offset)
	}
	f.print("trailer\n<</Size %d/Root %v/Info %v>>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, catalog, info, table)
	return f.err
}

// A compressor is a megabyte, and a page a tenth of that.
var compressors = sync.Pool{New: func() any {
	const level = 4
	w, _ := zlib.NewWriterLevel(nil, level)
	return w
}}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	w := compressors.Get().(*zlib.Writer)
	defer compressors.Put(w)
	w.Reset(&packed)
	// Writing to memory cannot fail.
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

// textString writes text in hexadecimal, so that nothing in it needs escaping.
func textString(text string) string { return string(appendHex(nil, "\uFEFF"+text)) }

func appendHex(to []byte, text string) []byte {
	const digits = "0123456789ABCDEF"
	to = append(to, '<')
	for _, code := range utf16.Encode([]rune(text)) {
		to = append(to, digits[code>>12], digits[code>>8&15], digits[code>>4&15], digits[code&15])
	}
	return append(to, '>')
}
