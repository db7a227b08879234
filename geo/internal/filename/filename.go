// Package filename names users' files in text that is handed on, where no folder may show.
package filename

import (
	"path/filepath"
	"strings"
)

// Short drops the folders from a table's name, which is its file's path, followed by any layer in
// brackets. An archive's members have folders too.
func Short(path, name string) string {
	layer := strings.TrimPrefix(name, path)
	if slash := strings.LastIndexByte(layer, '/'); slash >= 0 {
		layer = " (" + layer[slash+1:]
	}
	return filepath.Base(path) + layer
}
