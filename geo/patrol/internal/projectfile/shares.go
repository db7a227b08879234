package projectfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/netpath"
	"beatplan/geo/source"
)

// The shares that this user has agreed to are kept outside all projects, one to a line, so that no
// project can agree for them.
func sharesFile() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "Beatplan", "network-shares.txt"), err
}

func agreedShares() []string {
	path, err := sharesFile()
	if err != nil {
		return nil
	}
	text, _ := os.ReadFile(path) // without it, nothing is agreed
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

// Agree remembers that this user's projects may use the network shares that the files lie on.
func Agree(files []*source.File) error {
	shares := agreedShares()
	before := len(shares)
	for _, file := range files {
		// A line break would smuggle in a second share.
		if share := netpath.Share(file.Path); share != "" && !file.Withheld && !slices.Contains(shares, share) && !strings.ContainsAny(share, "\r\n") {
			shares = append(shares, share)
		}
	}
	if len(shares) == before {
		return nil
	}
	path, err := sharesFile()
	if err != nil {
		return fmt.Errorf("the network share cannot be remembered: %w", err)
	}
	if err := atomicfile.MakeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(shares, "\n")+"\n")
		return err
	})
}
