package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"beatplan/geo/internal/inputs"
	"beatplan/geo/source"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// checkAlone fails unless the file has this content, and nothing lies beside it.
func checkAlone(t *testing.T, path, want string) {
	t.Helper()
	got, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != want || len(entries) != 1 {
		t.Errorf("the file holds %q, want %q; its folder holds %v", got, want, entries)
	}
}

func saved(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan d'été.pdf")
	must(t, Write(path, text("old")))
	return path
}

func TestWriteReplacesAndKeepsPermissions(t *testing.T) {
	path := saved(t)
	must(t, os.Chmod(path, 0o600))
	must(t, Write(path, text("new")))
	checkAlone(t, path, "new")
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("a private file became %v", info.Mode())
	}
}

func TestWriteFollowsALink(t *testing.T) {
	path, link := saved(t), filepath.Join(t.TempDir(), "link")
	_ = os.Symlink(path, link)
	if _, err := os.Readlink(link); err != nil {
		t.Skip("this user cannot make links")
	}
	must(t, Write(link, text("new")))
	checkAlone(t, path, "new")
}

func TestFailedBatchReplacesNothing(t *testing.T) {
	path, fault := saved(t), errors.New("out of ink")
	var batch Batch
	must(t, batch.Add(inputs.Data, path, text("new")))
	if err := batch.Add(inputs.Data, path+"2", func(io.Writer) error { return fault }); !errors.Is(err, fault) {
		t.Errorf("got %v", err)
	}
	batch.Discard()
	checkAlone(t, path, "old")
}

func TestLiveTemporaryFilesAreNotCleared(t *testing.T) {
	path := saved(t)
	var batch Batch
	must(t, batch.Add(inputs.Data, path, text("later")))
	must(t, Write(path, text("sooner")))
	must(t, batch.Commit())
	checkAlone(t, path, "later")
}

func TestBadPlacesAreTheUsersToMend(t *testing.T) {
	path := saved(t)
	must(t, os.Chmod(path, 0o444))
	for target, want := range map[string]string{
		path:               "the file is read-only",
		filepath.Dir(path): "the name of a folder",
		filepath.Join(filepath.Dir(path), "absent", "plan.pdf"): "its folder does not exist",
	} {
		fault, ok := errors.AsType[*source.InputError](Write(target, text("new")))
		if !ok || fault.File != target || !strings.Contains(fault.Fault, want) {
			t.Errorf("%s: got %v, want %q", target, fault, want)
		}
	}
	checkAlone(t, path, "old")
}

func TestReadOnlyFolder(t *testing.T) {
	if runtime.GOOS == "windows" || os.Geteuid() == 0 {
		t.Skip("a folder's mode does not bind this user")
	}
	path := saved(t)
	must(t, os.Chmod(filepath.Dir(path), 0o555))
	defer func() { must(t, os.Chmod(filepath.Dir(path), 0o755)) }()
	if err := Write(path, text("new")); err == nil || !strings.Contains(err.Error(), "the folder is read-only") {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "old")
}

func TestFullDisk(t *testing.T) {
	path := saved(t)
	err := Write(path, func(w io.Writer) error {
		return errors.Join(text(strings.Repeat("new", 1<<16))(w), &fs.PathError{Op: "write", Err: syscall.ENOSPC})
	})
	if err == nil || !strings.Contains(err.Error(), "the disk is full") {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "old")
}

func TestSystemFaultsInPlainWords(t *testing.T) {
	for _, test := range []struct {
		system string
		at     stage
		errno  syscall.Errno
		want   string
	}{
		{"linux", writing, syscall.EDQUOT, "the disk is full"},
		{"linux", writing, syscall.EROFS, "the folder is read-only"},
		{"linux", writing, windowsShared, "not saved: "},
		{"windows", writing, windowsDiskFull, "the disk is full"},
		{"windows", writing, windowsWriteProtected, "the folder is read-only"},
		{"windows", replacing, windowsShared, "open in another program"},
		{"windows", replacing, windowsAccessDenied, "open in another program"},
	} {
		err := explain(test.system, "sheets.pdf", test.at, &os.LinkError{Op: "rename", Err: test.errno})
		if !errors.Is(err, test.errno) || !strings.HasPrefix(err.Error(), "sheets.pdf: ") || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s, error %d: got %q, want %q", test.system, test.errno, err, test.want)
		}
	}
}
