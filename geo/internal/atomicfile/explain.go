package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"beatplan/geo/source"
)

var (
	errIsFolder     = errors.New("is a folder")
	errReadOnlyFile = errors.New("is read-only")
)

type stage int

const (
	writing stage = iota
	replacing
)

// Windows has error numbers of its own, which mean other things elsewhere.
const (
	windowsAccessDenied   syscall.Errno = 5
	windowsWriteProtected syscall.Errno = 19
	windowsShared         syscall.Errno = 32
	windowsLocked         syscall.Errno = 33
	windowsHandleDiskFull syscall.Errno = 39
	windowsDiskFull       syscall.Errno = 112
	windowsMapped         syscall.Errno = 1224
)

// plainError words a fault of the system, which errors.Is still finds.
type plainError struct {
	words, cause error
}

func (e plainError) Error() string   { return e.words.Error() }
func (e plainError) Unwrap() []error { return []error{e.words, e.cause} }

// explain says what happened and what to do. A place that cannot take the file is a
// *source.InputError, since the user chose it.
func explain(system, path string, at stage, err error) error {
	mishap := func(fault, cure string) error {
		return plainError{fmt.Errorf("%s: not saved, because %s. Any earlier file is as it was. %s", path, fault, cure), err}
	}
	badPlace := func(fault, cure string) error {
		return plainError{&source.InputError{File: path, Fault: "not saved, because " + fault, Cure: cure}, err}
	}
	switch {
	case err == nil:
		return nil
	case isAny(err, syscall.ENOSPC, syscall.EDQUOT), system == "windows" && isAny(err, windowsDiskFull, windowsHandleDiskFull):
		return mishap("the disk is full", "Free some space, or save to another drive")
	case inUse(system, at, err):
		return mishap("it is open in another program, such as a PDF viewer or Excel", "Close it there and save again, or use another name")
	case errors.Is(err, errReadOnlyFile):
		return badPlace("the file is read-only", "Use another name, or allow changes to the file")
	case isAny(err, fs.ErrPermission, syscall.EROFS), system == "windows" && isAny(err, windowsWriteProtected):
		return badPlace("the folder is read-only", "Save to a folder of your own, such as Documents")
	case errors.Is(err, errIsFolder):
		return badPlace("that is the name of a folder", "Use another name")
	case errors.Is(err, fs.ErrNotExist):
		return badPlace("its folder does not exist", "Create the folder, or choose another")
	case errors.Is(err, syscall.ENOTDIR):
		return badPlace("a file stands where a folder is needed", "Choose another folder")
	default:
		return fmt.Errorf("%s: not saved: %w", path, err)
	}
}

// inUse reports whether Windows refused because a program has the file open. It calls that "access
// denied" too, but the folder has by then taken the temporary file.
func inUse(system string, at stage, err error) bool {
	return system == "windows" &&
		(isAny(err, windowsShared, windowsLocked, windowsMapped) || at == replacing && isAny(err, windowsAccessDenied))
}

func isAny(err error, targets ...error) bool {
	for _, target := range targets {
		if errors.Is(err, target) {
			return true
		}
	}
	return false
}
