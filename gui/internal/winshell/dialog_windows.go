package winshell

import (
	"cmp"
	"errors"
	"runtime"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	openDialogClass = "{DC1C5A9C-E88A-4DDE-A5A1-60F82A20AEF7}"
	saveDialogClass = "{C0B4E2F3-BA21-4773-8DBA-335EC946EB8B}"
	dialogInterface = "{42F85136-DB7E-439C-85F1-E4075D135FC8}"
	itemInterface   = "{43826D1E-E718-42EE-BC55-A1E261C37BFE}"

	errCancelled = windows.Errno(0x800704C7)
)

// These are FILEOPENDIALOGOPTIONS.
const (
	overwritePrompt  = 0x2
	noChangeDir      = 0x8
	pickFolders      = 0x20
	forceFileSystem  = 0x40
	pathMustExist    = 0x800
	fileMustExist    = 0x1000
	noTestFileCreate = 0x10000
)

// Show waits for the user, and returns "" if they cancel. It touches no file. Call it off the
// owner's thread, so that the owner goes on being drawn.
func (d FileDialog) Show() (string, error) {
	// COM belongs to a thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE)
	if err != nil && !errors.Is(err, windows.Errno(windows.S_FALSE)) {
		return "", err
	}
	defer windows.CoUninitialize()

	class := openDialogClass
	if d.Purpose == SaveFile {
		class = saveDialogClass
	}
	var dialog *object
	result, _, _ := coCreateInstance.Call(uintptr(unsafe.Pointer(guid(class))), 0, windows.CLSCTX_INPROC_SERVER,
		uintptr(unsafe.Pointer(guid(dialogInterface))), uintptr(unsafe.Pointer(&dialog)))
	if err := failure(result); err != nil {
		return "", err
	}
	defer dialog.release()
	if err := d.prepare(dialog); err != nil {
		return "", err
	}
	switch err := dialog.call(show, d.Owner); {
	case errors.Is(err, errCancelled):
		return "", nil
	case err != nil:
		return "", err
	}
	return chosenPath(dialog)
}

func (d FileDialog) prepare(dialog *object) error {
	options := [...]uintptr{OpenFile: fileMustExist, SaveFile: overwritePrompt | noTestFileCreate, PickFolder: pickFolders}[d.Purpose]
	err := cmp.Or(dialog.call(setOptions, options|noChangeDir|forceFileSystem|pathMustExist),
		dialog.setText(setTitle, d.Title), dialog.setText(setFileName, d.Name))
	// Where the folder has gone, Windows starts in one of its own choosing.
	if folder, err := itemAt(d.Folder); err == nil {
		_ = dialog.call(setFolder, uintptr(unsafe.Pointer(folder)))
		folder.release()
	}
	if err != nil || d.Extension == "" {
		return err
	}
	pattern, err := windows.UTF16PtrFromString("*" + d.Extension)
	if err != nil {
		return err
	}
	filter := &struct{ name, pattern *uint16 }{pattern, pattern}
	return cmp.Or(dialog.call(setFileTypes, 1, uintptr(unsafe.Pointer(filter))),
		dialog.setText(setDefaultExtension, strings.TrimPrefix(d.Extension, ".")))
}

func itemAt(path string) (item *object, err error) {
	wide, err := windows.UTF16PtrFromString(path)
	if err != nil || path == "" {
		return nil, windows.ERROR_PATH_NOT_FOUND
	}
	result, _, _ := itemFromPath.Call(uintptr(unsafe.Pointer(wide)), 0, uintptr(unsafe.Pointer(guid(itemInterface))), uintptr(unsafe.Pointer(&item)))
	return item, failure(result)
}

func chosenPath(dialog *object) (string, error) {
	const fileSystemPath = 0x80058000
	var item *object
	if err := dialog.call(getResult, uintptr(unsafe.Pointer(&item))); err != nil {
		return "", err
	}
	defer item.release()
	var path *uint16
	if err := item.call(getDisplayName, fileSystemPath, uintptr(unsafe.Pointer(&path))); err != nil {
		return "", err
	}
	defer windows.CoTaskMemFree(unsafe.Pointer(path))
	return windows.UTF16PtrToString(path), nil
}
