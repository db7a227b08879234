package filepick

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/parts"
)

// row shows an entry in the list.
type row struct {
	widget.BaseWidget
	icon          *widget.Icon
	name          *parts.Text
	size, changed *parts.Text
}

func newRow() *row {
	r := &row{
		icon:    widget.NewIcon(nil),
		name:    parts.NewText("").Cut(),
		size:    parts.NewText("").Quiet().Aligned(fyne.TextAlignTrailing),
		changed: parts.NewText("").Quiet().Aligned(fyne.TextAlignTrailing),
	}
	r.ExtendBaseWidget(r)
	return r
}

func (r *row) CreateRenderer() fyne.WidgetRenderer {
	line := parts.Line(1, r.icon, r.name, parts.Sized(64, 0, r.size), parts.Sized(84, 0, r.changed))
	return widget.NewSimpleRenderer(parts.Inset(parts.Gap, 3, line))
}

func (r *row) set(e entry) {
	icon, size, changed := theme.FileIcon(), fileSize(e.size), e.changed.Format("2 Jan 2006")
	switch {
	case e.folder:
		icon, size, changed = theme.NewPrimaryThemedResource(theme.FolderIcon()), "", ""
	case e.chosen:
		icon = theme.NewPrimaryThemedResource(theme.ConfirmIcon())
	}
	r.icon.SetResource(icon)
	r.name.Set(e.name)
	r.size.Set(size)
	r.changed.Set(changed)
}

func fileSize(bytes int64) string {
	if bytes < 1e6 {
		return fmt.Sprintf("%d kB", (bytes+999)/1000)
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}
