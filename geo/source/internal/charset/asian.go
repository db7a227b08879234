package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// pairPage is a code page that writes a character in two bytes.
type pairPage struct {
	name string
	encoding.Encoding
	// everyday reports whether a pair is in the part of the page that holds the common characters.
	everyday func(lead, trail byte) bool
}

// Korean comes before Chinese, whose common characters take up the same pairs and more.
var pairPages = []pairPage{
	{"shift_jis", japanese.ShiftJIS, func(lead, trail byte) bool {
		return (lead >= 0x81 && lead <= 0x83 || lead >= 0x88 && lead <= 0x98) && trail >= 0x40
	}},
	{"euc-kr", korean.EUCKR, func(lead, trail byte) bool { return lead >= 0xb0 && lead <= 0xc8 && trail > 0xa0 }},
	{"gbk", simplifiedchinese.GBK, func(lead, trail byte) bool { return lead >= 0xb0 && lead <= 0xd7 && trail > 0xa0 }},
}

// score counts the bytes past ASCII that are in runs of everyday characters. A lone pair is
// likelier to be an accent and the letter after it.
func (p pairPage) score(data []byte) int {
	score, run, high := 0, 0, 0
	for i := 0; i+1 < len(data); i++ {
		if data[i] < utf8.RuneSelf {
			run, high = 0, 0
			continue
		}
		if p.everyday(data[i], data[i+1]) {
			high += 1 + int(data[i+1]/utf8.RuneSelf)
			if run++; run > 1 {
				score, high = score+high, 0
			}
		}
		i++
	}
	return score
}
