package cli

import (
	"cmp"
	"strings"
)

// showsUnicode reports whether the terminal reads UTF-8, going by the locale on an operating system.
func showsUnicode(system string, getenv func(string) string) bool {
	locale := cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"))
	switch {
	case system == "windows": // its console takes Unicode whatever the locale
		return true
	case system == "darwin" && !strings.Contains(locale, "."): // UTF-8 is its default
		return locale != "C" && locale != "POSIX"
	}
	return strings.Contains(strings.ReplaceAll(strings.ToLower(locale), "-", ""), "utf8")
}
