package unit

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var english = message.NewPrinter(language.English)

// Number words n with thousands separators.
func Number(n int) string { return english.Sprintf("%d", n) }

// Count words n things, such as "1 street" or "4,512 streets".
func Count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return Number(n) + " " + thing + "s"
}
