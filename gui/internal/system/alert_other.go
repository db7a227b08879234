//go:build !windows

package system

import "os/exec"

// Alert shows a message in a box of the system's own, which needs no OpenGL, if there is a program
// for that.
func Alert(title, text string) {
	for _, command := range [][]string{
		{"osascript", "-e", "on run argv", "-e", "display alert (item 1 of argv) message (item 2 of argv)", "-e", "end run", title, text},
		{"kdialog", "--title", title, "--error", text},
		{"zenity", "--error", "--no-markup", "--title", title, "--text", text},
		{"xmessage", "-center", text},
	} {
		if _, err := exec.LookPath(command[0]); err == nil {
			_ = exec.Command(command[0], command[1:]...).Run()
			return
		}
	}
}
