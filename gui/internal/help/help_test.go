package help

import (
	"io/fs"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"beatplan/docs"
)

func TestEveryPictureOfTheGuideIsBuiltIn(t *testing.T) {
	pictures := 0
	for _, c := range chapters() {
		for block := range strings.SplitSeq(strings.TrimSpace(c.markdown), "\n\n") {
			match := picture.FindStringSubmatch(block)
			if match == nil {
				if strings.Contains(block, "![") {
					t.Errorf("%s: a picture is not in a paragraph of its own", c.title)
				}
				continue
			}
			pictures++
			if _, err := fs.Stat(docs.Guide, match[1]); err != nil {
				t.Errorf("%s: %v", c.title, err)
			}
		}
	}
	if pictures == 0 {
		t.Error("the guide has no pictures")
	}
}

func TestEveryChapterFitsThePage(t *testing.T) {
	test.NewTempApp(t)
	for _, c := range chapters() {
		for _, block := range c.blocks() {
			if width := block.MinSize().Width; width > pageWidth+10 {
				t.Errorf("%s: a block is %g wide", c.title, width)
			}
		}
	}
}
