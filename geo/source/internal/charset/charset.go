// Package charset decodes text in whatever encoding it was saved.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

var utf8Mark = []byte("\xef\xbb\xbf")

// Guess says that text was not Unicode, and how it was read.
type Guess struct {
	// Name is the code page's name, as Named takes it.
	Name string
	// Example is the first word that depends on the guess, and Line is where it stands.
	Example string
	Line    int
}

// Decode returns data as composed UTF-8. Text that is not Unicode is read in the given code
// page, or, if that is nil, in the likeliest one, which is then returned as a Guess.
func Decode(data []byte, page encoding.Encoding) (string, *Guess) {
	if wide := Wide(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // These decoders replace bad input, and do not fail.
	}
	for bytes.HasPrefix(data, utf8Mark) {
		data = data[len(utf8Mark):]
	}
	switch {
	case utf8.Valid(data):
		return norm.NFC.String(string(data)), nil
	case page != nil:
		text, _ := page.NewDecoder().Bytes(data)
		return norm.NFC.String(string(text)), nil
	}
	return guess(data)
}

// Wide returns the UTF-16 or UTF-32 encoding that data starts in, or nil.
func Wide(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	// Without a mark, UTF-16 shows as a zero beside each digit, separator and Latin letter.
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[0] <= zeros[1]/16:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(head)/8 && zeros[1] <= zeros[0]/16:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

var numberedPages = map[string]string{
	"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
	"10000": "macintosh", "macroman": "macintosh", "mac-roman": "macintosh", "latin-1": "latin1",
}

// Named returns the encoding with a name such as "windows-1250", "cp850" or a Shapefile's
// "ANSI 1251" or "88591", or nil.
func Named(name string) encoding.Encoding {
	name = strings.ToLower(strings.TrimSpace(name))
	for _, prefix := range []string{"ansi ", "oem ", "cp"} {
		name = strings.TrimPrefix(name, prefix)
	}
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "iso-8859-" + strings.TrimLeft(part, "-_")
	}
	if known, ok := numberedPages[name]; ok {
		name = known
	}
	for _, spelling := range []string{name, "windows-" + name, "cp" + name} {
		if page, err := htmlindex.Get(spelling); err == nil {
			return page
		}
		if page, _ := ianaindex.IANA.Encoding(spelling); page != nil {
			return page
		}
	}
	return nil
}
