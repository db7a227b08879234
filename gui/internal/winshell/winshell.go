// Package winshell uses Windows' own file dialog and its list of file types. On other systems
// everything returns errors.ErrUnsupported. It needs neither cgo nor Fyne, so that it can be built
// in seconds and tried under Wine.
package winshell

// Purpose is what a FileDialog asks for.
type Purpose int

// The values of Purpose.
const (
	OpenFile Purpose = iota
	// SaveFile asks before it returns a file that exists.
	SaveFile
	PickFolder
)

// FileDialog is Windows' dialog for choosing a path, which knows network drives and OneDrive.
type FileDialog struct {
	Purpose Purpose
	// Owner is the handle of the window that waits for the dialog, or 0.
	Owner               uintptr
	Title, Folder, Name string
	// Extension, such as ".pdf", limits the files that are listed.
	Extension string
}

// FileType is a kind of file, and the program that a double click on one should start.
type FileType struct {
	// Extension has its dot, and ID is the type's name in the registry.
	Extension, ID, Description, Program string
}
