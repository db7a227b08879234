package winshell

import (
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	ole32, shell32   = windows.NewLazySystemDLL("ole32.dll"), windows.NewLazySystemDLL("shell32.dll")
	coCreateInstance = ole32.NewProc("CoCreateInstance")
	itemFromPath     = shell32.NewProc("SHCreateItemFromParsingName")
	changeNotify     = shell32.NewProc("SHChangeNotify")
)

// object is a COM interface, which begins with a pointer to its table of methods.
type object struct{ methods *[32]uintptr }

// method is a place in that table, in the order of shobjidl.h.
type method int

const (
	release method = 2

	// These are IFileDialog's.
	show                method = 3
	setFileTypes        method = 4
	setOptions          method = 9
	setFolder           method = 12
	setFileName         method = 15
	setTitle            method = 17
	getResult           method = 20
	setDefaultExtension method = 22

	// This is IShellItem's.
	getDisplayName method = 5
)

// call keeps alive whatever a pointer among its arguments points to.
//
//go:uintptrescapes
func (o *object) call(m method, arguments ...uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[m], append([]uintptr{uintptr(unsafe.Pointer(o))}, arguments...)...)
	return failure(result)
}

func (o *object) setText(m method, text string) error {
	wide, err := windows.UTF16PtrFromString(text)
	if err != nil {
		return err
	}
	return o.call(m, uintptr(unsafe.Pointer(wide)))
}

func (o *object) release() { _ = o.call(release) }

// failure returns an HRESULT as an error, or nil for success.
func failure(result uintptr) error {
	if int32(result) < 0 {
		return windows.Errno(uint32(result))
	}
	return nil
}

func guid(text string) *windows.GUID {
	id, _ := windows.GUIDFromString(text) // The texts are constants.
	return &id
}
