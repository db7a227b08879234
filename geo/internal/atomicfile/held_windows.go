package atomicfile

import "golang.org/x/sys/windows"

// checkFree fails where another program holds the file so that it cannot be replaced.
func checkFree(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil
	}
	const sharing = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.DELETE, sharing, nil, windows.OPEN_EXISTING, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err == nil {
		_ = windows.CloseHandle(handle)
	} else if isAny(err, windowsShared) {
		return err
	}
	return nil
}
