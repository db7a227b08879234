//go:build !windows

package winshell

import "errors"

// Show does nothing here.
func (FileDialog) Show() (string, error) { return "", errors.ErrUnsupported }

// Registered does nothing here.
func (FileType) Registered() (bool, error) { return false, errors.ErrUnsupported }

// Register does nothing here.
func (FileType) Register() error { return errors.ErrUnsupported }

// Unregister does nothing here.
func (FileType) Unregister() error { return errors.ErrUnsupported }
