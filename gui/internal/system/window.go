// Package system holds what the window needs of the operating system and Fyne does not offer.
package system

import (
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
)

// HasDisplay reports whether there is a screen to open a window on.
func HasDisplay() bool {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return true
	}
	return os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}

// Show shows a window, and reports whether it opened. Without OpenGL, Fyne only writes to its log
// and runs on with no window; without a screen that answers, its driver panics.
func Show(window fyne.Window) (opened bool) {
	defer func() {
		if fault := recover(); fault != nil {
			if _, bug := fault.(runtime.Error); bug {
				panic(fault)
			}
			opened = false
		}
	}()
	window.Show()
	opened = true
	if native, ok := window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context {
			case driver.WindowsWindowContext{}, driver.MacWindowContext{}, driver.X11WindowContext{}, driver.WaylandWindowContext{}:
				opened = false
			}
		})
	}
	return opened
}
