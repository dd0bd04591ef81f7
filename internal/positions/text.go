package positions

import (
	"bytes"
	"cmp"
	"errors"
	"iter"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Text unpacks a file, and decodes it to UTF-8 with plain line ends.
// It has a notice if it had to choose a sheet, or to guess the encoding.
func Text(raw []byte) (text []byte, notice string, err error) {
	raw, sheet, err := unpack(raw)
	if err != nil {
		return nil, "", err
	}
	if text, notice, err = decode(raw); err != nil {
		return nil, "", err
	}
	notice = cmp.Or(sheet, notice)
	text = bytes.TrimRight(bytes.TrimPrefix(text, []byte("\ufeff")), "\x1a")
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if i := bytes.IndexByte(text, 0); i >= 0 {
		return nil, "", atLine(1+bytes.Count(text[:i], []byte("\n")), errors.New("there is a NUL byte, so this is not a text file"))
	}
	text = unfence(text)
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, "", atLine(1, errors.New("the file is empty"))
	}
	return text, notice, nil
}

func decode(raw []byte) (text []byte, notice string, err error) {
	head := raw[:min(len(raw), 256)]
	switch wide := len(raw) > 1 && bytes.Count(head, []byte{0}) > len(head)/3; {
	case bytes.HasPrefix(raw, []byte("\xff\xfe")), wide && raw[0] != 0 && raw[1] == 0:
		text, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(raw)
	case bytes.HasPrefix(raw, []byte("\xfe\xff")), wide && raw[0] == 0 && raw[1] != 0:
		text, err = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(raw)
	case utf8.Valid(raw):
		text = raw
	case mostlyUTF8(raw):
		text, notice = bytes.ToValidUTF8(raw, []byte("\ufffd")), "some bytes are not valid UTF-8, and are replaced"
	default:
		text, err = charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix(raw, []byte("\ufeff")))
		notice = "the file is not UTF-8, and is read as Latin-1; if names look wrong, save it as UTF-8"
	}
	return text, notice, err
}

// mostlyUTF8 compares the well-formed characters beyond ASCII with the broken bytes.
func mostlyUTF8(raw []byte) bool {
	balance := 0
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		raw = raw[size:]
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	return balance > 0
}

// unfence drops the Markdown fence around pasted text, and keeps the line numbers.
func unfence(text []byte) []byte {
	const fence = "```"
	body, closed := bytes.CutSuffix(bytes.TrimRight(text, " \n"), []byte("\n"+fence))
	if firstEnd := bytes.IndexByte(body, '\n'); closed && firstEnd >= 0 && bytes.HasPrefix(body, []byte(fence)) {
		return body[firstEnd:]
	}
	return text
}

// lines yields the lines that are not blank, trimmed, with their numbers.
func lines(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		n := 0
		for line := range bytes.Lines(text) {
			n++
			line = bytes.TrimSpace(line)
			if len(line) > 0 && !yield(n, string(line)) {
				return
			}
		}
	}
}
