package winshell

import (
	"errors"
	"strings"

	"golang.org/x/sys/windows/registry"
)

// classes holds this user's own file types, which need no administrator.
const classes = `Software\Classes\`

func (t FileType) commandKey() string { return t.ID + `\shell\open\command` }
func (t FileType) command() string    { return `"` + t.Program + `" "%1"` }

// Registered reports whether the type is entered for this user, with the program where it is now.
func (t FileType) Registered() (bool, error) {
	return readKey(t.Extension) == t.ID && strings.EqualFold(readKey(t.commandKey()), t.command()), nil
}

// Register enters the type for this user.
func (t FileType) Register() error {
	defer tellExplorer()
	// The extension comes last, so that it never names a type that is half written.
	for _, entry := range [][2]string{
		{t.ID, t.Description}, {t.ID + `\DefaultIcon`, t.Program + ",0"}, {t.commandKey(), t.command()}, {t.Extension, t.ID},
	} {
		key, _, err := registry.CreateKey(registry.CURRENT_USER, classes+entry[0], registry.SET_VALUE)
		if err != nil {
			return err
		}
		if err := errors.Join(key.SetStringValue("", entry[1]), key.Close()); err != nil {
			return err
		}
	}
	return nil
}

// Unregister removes what Register wrote. It leaves the extension alone if another program has taken it.
func (t FileType) Unregister() error {
	defer tellExplorer()
	if readKey(t.Extension) == t.ID {
		if err := deleteTree(classes + t.Extension); err != nil {
			return err
		}
	}
	return deleteTree(classes + t.ID)
}

// readKey returns a key's default value, or "".
func readKey(path string) string {
	key, err := registry.OpenKey(registry.CURRENT_USER, classes+path, registry.QUERY_VALUE)
	if err != nil {
		return ""
	}
	defer func() { _ = key.Close() }()
	value, _, _ := key.GetStringValue("")
	return value
}

func deleteTree(path string) error {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.ENUMERATE_SUB_KEYS)
	if errors.Is(err, registry.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	children, err := key.ReadSubKeyNames(0)
	err = errors.Join(err, key.Close())
	for _, child := range children {
		err = errors.Join(err, deleteTree(path+`\`+child))
	}
	return errors.Join(err, registry.DeleteKey(registry.CURRENT_USER, path))
}

func tellExplorer() {
	const associationsChanged = 0x08000000
	_, _, _ = changeNotify.Call(associationsChanged, 0, 0, 0)
}
