package positions

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

var errTooLarge = fmt.Errorf("unpacked, the file is larger than the limit of %d MiB", safefile.MaxSize>>20)

// unpack opens gzip, a workbook or KMZ, and leaves any other file as it is.
func unpack(raw []byte) (content []byte, notice string, err error) {
	if bytes.HasPrefix(raw, []byte("\x1f\x8b")) {
		if raw, err = readLimited(gzip.NewReader(bytes.NewReader(raw))); err != nil {
			return nil, "", err
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xd0\xcf\x11\xe0")):
		return nil, "", errors.New("the file is an old or encrypted Office document; save it as .xlsx or CSV")
	case bytes.HasPrefix(raw, []byte("PK\x03\x04")):
		return unzip(raw)
	}
	return raw, "", nil
}

func damaged(err error) error { return fmt.Errorf("the compressed file is damaged: %w", err) }

// readLimited takes the results of opening a packed stream.
func readLimited(stream io.ReadCloser, err error) ([]byte, error) {
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = stream.Close() }()
	content, err := io.ReadAll(io.LimitReader(stream, safefile.MaxSize+1))
	switch {
	case len(content) > safefile.MaxSize:
		return nil, errTooLarge
	case err != nil:
		return nil, damaged(err)
	}
	return content, nil
}

func unzip(raw []byte) (content []byte, notice string, err error) {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, "", damaged(err)
	}
	// The zip package holds each member to the size that it declares.
	var size uint64
	var kml []*zip.File
	isWorkbook := false
	for _, member := range archive.File {
		size += min(member.UncompressedSize64, safefile.MaxSize+1)
		isWorkbook = isWorkbook || strings.HasPrefix(member.Name, "xl/")
		if strings.EqualFold(path.Ext(member.Name), ".kml") && !strings.HasPrefix(path.Base(member.Name), "._") {
			kml = append(kml, member)
		}
	}
	switch {
	case size > safefile.MaxSize:
		return nil, "", errTooLarge
	case isWorkbook:
		return workbookText(raw)
	case len(kml) == 1:
		content, err = readLimited(kml[0].Open())
		return content, "", err
	case len(kml) > 1:
		return mainKML(kml)
	}
	return nil, "", errors.New("the file is a zip archive, but neither .xlsx nor .kmz; unpack it, or save it as CSV")
}

// mainKML opens the one KML file outside any folder. Among several, programs take the first or doc.kml, so those must agree.
func mainKML(all []*zip.File) (content []byte, notice string, err error) {
	top := slices.DeleteFunc(slices.Clone(all), func(member *zip.File) bool { return path.Dir(member.Name) != "." })
	if len(top) == 0 || len(top) > 1 && !strings.EqualFold(top[0].Name, "doc.kml") {
		return nil, "", fmt.Errorf("the archive has %d KML files, such as %s and %s, and none is plainly the main one; unpack the one to use",
			len(all), words.Quote(all[0].Name), words.Quote(all[1].Name))
	}
	content, err = readLimited(top[0].Open())
	return content, fmt.Sprintf("of the archive's %d KML files, only %s is read", len(all), words.Quote(top[0].Name)), err
}
