package parts

import (
	"reflect"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// Table previews rows of a file. Columns that have a purpose say so, and come first.
type Table struct {
	widget.Table
	headings, purposes []string
	rows               [][]string
	order              []int
}

// NewTable returns an empty table.
func NewTable() *Table {
	t := &Table{}
	t.Length = func() (int, int) { return len(t.rows), len(t.order) }
	t.CreateCell = func() fyne.CanvasObject { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} }
	t.UpdateCell = func(id widget.TableCellID, o fyne.CanvasObject) {
		label, column := o.(*widget.Label), t.order[id.Col]
		label.Importance = widget.MediumImportance
		if t.purposes[column] == "" {
			label.Importance = widget.LowImportance
		}
		label.SetText(t.cell(id.Row, column))
	}
	t.ShowHeaderRow = true
	t.CreateHeader = func() fyne.CanvasObject {
		return Inset(look.InnerPadding, 4, Column(0, NewText("").Quiet().As(widget.HighImportance).Cut(), Heading("").Cut()))
	}
	t.UpdateHeader = func(id widget.TableCellID, o fyne.CanvasObject) {
		lines := o.(*fyne.Container).Objects[0].(*fyne.Container).Objects
		lines[0].(*Text).Set(t.purposes[t.order[id.Col]])
		lines[1].(*Text).Set(t.headings[t.order[id.Col]])
	}
	t.OnSelected = func(widget.TableCellID) { t.UnselectAll() }
	t.ExtendBaseWidget(t)
	return t
}

// Set gives the table its content. A column without a purpose has an empty one.
func (t *Table) Set(headings, purposes []string, rows [][]string) {
	if reflect.DeepEqual([][]string{headings, purposes}, [][]string{t.headings, t.purposes}) && reflect.DeepEqual(rows, t.rows) {
		return
	}
	var used, unused []int
	for column, purpose := range purposes {
		if purpose != "" {
			used = append(used, column)
		} else {
			unused = append(unused, column)
		}
	}
	t.headings, t.purposes, t.rows, t.order = headings, purposes, rows, append(used, unused...)
	for i, column := range t.order {
		t.SetColumnWidth(i, t.width(column))
	}
	for row := range rows {
		t.SetRowHeight(row, t.CreateCell().MinSize().Height) // or it is as high as the header
	}
	t.Refresh()
}

// cell is the start of a cell's text, on one line.
func (t *Table) cell(row, column int) string {
	const most = 80
	if column >= len(t.rows[row]) {
		return ""
	}
	letters := []rune(strings.Join(strings.Fields(t.rows[row][column]), " "))
	return string(letters[:min(len(letters), most)])
}

func (t *Table) width(column int) float32 {
	measure := func(text string, bold bool) float32 {
		return fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{Bold: bold}).Width
	}
	width := max(measure(t.headings[column], true), measure(t.purposes[column], false))
	for row := range t.rows {
		width = max(width, measure(t.cell(row, column), false))
	}
	return min(width+3*look.InnerPadding, 260)
}

// TypedKey implements fyne.Focusable.
func (t *Table) TypedKey(key *fyne.KeyEvent) {
	t.Table.TypedKey(key)
	passEscape(t, key)
}
