package sheet

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

func save(t *testing.T, d *Document) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sheets.pdf")
	if err := d.Save(t.Context(), path, nil); err != nil {
		t.Fatal(err)
	}
	return path
}

// judge runs an outside program, and returns what it prints.
func judge(t *testing.T, program string, arguments ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program + " is not installed")
	}
	var complaints bytes.Buffer
	command := exec.Command(program, arguments...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return out
}

func textOf(t *testing.T, path string) string {
	return strings.Join(strings.Fields(string(judge(t, "pdftotext", "-raw", path, "-"))), " ")
}

func TestPDFIsSoundAndHoldsEveryDirection(t *testing.T) {
	plan := renamed(samplePlan(t), "Côte-des-Neiges", "Тверская улица", "Οδός Ερμού", "Đường Lê Lợi", `A (B) \ C`, "=1+1", "{nb}")
	path := save(t, compose(t, Options{Form: Packs}, plan))
	judge(t, "qpdf", "--check", path)
	rest := textOf(t, path)
	inOrder, laidOut := string(judge(t, "pdftotext", path, "-")), string(judge(t, "pdftotext", "-layout", path, "-"))
	for _, route := range plan.Routes {
		printed := 0
		for _, step := range directions.NewGuide(plan.City).Steps(route) {
			if step.Number <= printed || step.Turn == directions.Stop {
				continue // a further lap, or a stop, which in a loop also says when it is made
			}
			printed = step.Number
			var found bool
			if _, rest, found = strings.Cut(rest, strconv.Itoa(step.Number)+" "+step.Text()); !found {
				t.Fatalf("%s lacks step %d, %q", route.Car, step.Number, step.Text())
			}
			if !strings.Contains(inOrder, step.Text()) || !strings.Contains(laidOut, step.Text()) {
				t.Fatalf("a search of the page would miss %q", step.Text())
			}
		}
	}
}

func TestShapedScriptsCanBeSearched(t *testing.T) {
	names := []string{"中山路", "महात्मा", "𠮷田通"}
	path := save(t, compose(t, Options{Form: Index}, renamed(samplePlan(t), names...)))
	judge(t, "qpdf", "--check", path)
	for _, name := range names {
		if !strings.Contains(textOf(t, path), name) {
			t.Errorf("%s is lost", name)
		}
	}
}

func TestLettersThatNoFontHasAreReported(t *testing.T) {
	plan := samplePlan(t)
	if warnings := compose(t, Options{Form: Index}, plan).Warnings(); warnings != nil {
		t.Errorf("the sample warns: %q", warnings)
	}
	if warnings := compose(t, Options{Form: Index}, renamed(plan, "Elm \u0378")).Warnings(); len(warnings) != 1 {
		t.Errorf("got %q", warnings)
	}
}

func TestTheSamePlanMakesTheSameFile(t *testing.T) {
	var files [2]bytes.Buffer
	for i := range files {
		if err := compose(t, Options{Cars: []int{0}}, samplePlan(t)).WritePDF(t.Context(), &files[i], nil); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) {
		t.Error("the files differ")
	}
}

func TestPreviewLooksLikeThePDF(t *testing.T) {
	const dpi = 144
	plan := renamed(samplePlan(t), "Élysée Đường", "شارع النيل", "Тверская й")
	// The cover is in colour, and the first page of steps in grey.
	for page, grey := range []bool{false, true} {
		d := compose(t, Options{Form: Packs, Cars: []int{0}, Grey: grey}, plan)
		d.book.Pages = d.book.Pages[page : page+1]
		if grey {
			d.book.Pages[0].Add(func(c paper.Canvas) { paper.Box{Width: 20, Height: 20}.Fill(c, render.Colour{R: 255, A: 255}) })
		}
		printed, err := png.Decode(bytes.NewReader(judge(t, "pdftoppm", "-png", "-r", strconv.Itoa(dpi), save(t, d))))
		if err != nil {
			t.Fatal(err)
		}
		preview := d.Image(0, dpi)
		if worst := worstPatch(printed, preview); worst > 0.12 {
			t.Errorf("page %d: a patch differs by %.2f of full black", page+1, worst)
		}
		if hasColour(printed) == grey || hasColour(preview) == grey {
			t.Errorf("with Grey %v the colour is wrong", grey)
		}
	}
}

// worstPatch compares the ink in squares, as two rasterisers never agree pixel by pixel.
func worstPatch(a, b image.Image) (worst float64) {
	const side = 32
	for y := 0; y+side <= a.Bounds().Dy(); y += side {
		for x := 0; x+side <= a.Bounds().Dx(); x += side {
			var difference float64
			for i := range side * side {
				_, greenA, _, _ := a.At(x+i%side, y+i/side).RGBA()
				_, greenB, _, _ := b.At(x+i%side, y+i/side).RGBA()
				difference += (float64(greenA) - float64(greenB)) / 0xffff
			}
			worst = max(worst, math.Abs(difference)/(side*side))
		}
	}
	return worst
}

func hasColour(img image.Image) bool {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, g, b, _ := img.At(x, y).RGBA(); r != g || g != b {
				return true
			}
		}
	}
	return false
}
