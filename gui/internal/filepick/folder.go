package filepick

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

type entry struct {
	name           string
	folder, chosen bool
	size           int64
	changed        time.Time
}

// IsShapefilePart reports whether a file comes with a .shp beside it, and is read through that.
func IsShapefilePart(path string) bool {
	extension := filepath.Ext(path)
	if !slices.Contains([]string{".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix"}, strings.ToLower(extension)) {
		return false
	}
	return slices.ContainsFunc([]string{".shp", ".SHP"}, func(main string) bool {
		_, err := os.Stat(strings.TrimSuffix(path, extension) + main)
		return err == nil
	})
}

// readFolder lists folders, then files, leaving out hidden ones and the parts of Shapefiles.
func readFolder(folder, extension string) ([]entry, error) {
	found, err := os.ReadDir(folder)
	var folders, files []entry
	for _, f := range found {
		path := filepath.Join(folder, f.Name())
		if strings.HasPrefix(f.Name(), ".") || IsShapefilePart(path) {
			continue
		}
		info, err := os.Stat(path) // follows links
		switch {
		case err != nil:
		case info.IsDir():
			folders = append(folders, entry{name: f.Name(), folder: true})
		case strings.HasSuffix(strings.ToLower(f.Name()), extension):
			files = append(files, entry{name: f.Name(), size: info.Size(), changed: info.ModTime()})
		}
	}
	byName := func(a, b entry) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...), err
}

type place struct {
	name, path string
	icon       fyne.Resource
}

// places are the usual folders and the drives that this computer has.
func places() []place {
	all := []place{
		{"Home", home(), theme.HomeIcon()},
		{"Desktop", filepath.Join(home(), "Desktop"), theme.DesktopIcon()},
		{"Documents", filepath.Join(home(), "Documents"), theme.DocumentIcon()},
		{"Downloads", filepath.Join(home(), "Downloads"), theme.DownloadIcon()},
		{"OneDrive", os.Getenv("OneDrive"), theme.FolderIcon()},
	}
	switch runtime.GOOS {
	case "windows":
		for letter := 'C'; letter <= 'Z'; letter++ {
			all = append(all, place{string(letter) + ":", string(letter) + `:\`, theme.StorageIcon()})
		}
	case "darwin":
		all = append(all, place{"Drives", "/Volumes", theme.StorageIcon()})
	default:
		all = append(all, place{"Computer", "/", theme.ComputerIcon()})
	}
	return slices.DeleteFunc(all, func(p place) bool {
		_, err := os.Stat(p.path)
		return err != nil
	})
}

func home() string {
	if folder, err := os.UserHomeDir(); err == nil {
		return folder
	}
	return string(filepath.Separator)
}

// shorten keeps the end of a long path, which says the most.
func shorten(path string) string {
	const most = 60
	if letters := []rune(path); len(letters) > most {
		return "…" + string(letters[len(letters)-most:])
	}
	return path
}
