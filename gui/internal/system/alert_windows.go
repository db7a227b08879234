package system

import "golang.org/x/sys/windows"

// Alert shows a message in a box of the system's own, which needs no OpenGL.
func Alert(title, text string) {
	_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), windows.StringToUTF16Ptr(title), windows.MB_ICONERROR)
}
