package state

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
)

// An answer's file has no room for a signature: CSV and JSON have no comments. So its checksum is noted here.

func checksumPath(path string) (string, error) {
	folder, err := Folder()
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if target, broken := filepath.EvalSymlinks(path); broken == nil {
		path = target
	}
	return filepath.Join(folder, "written", checksum([]byte(path))), err
}

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// NoteWritten notes what sinrdbg has put in a file.
func NoteWritten(path string, content []byte) error {
	note, err := checksumPath(path)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(note), 0o700)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(note, []byte(checksum(content)), 0o600)
}

// WasWritten reports whether a file's content is still what NoteWritten noted.
func WasWritten(path string, content []byte) bool {
	note, err := checksumPath(path)
	if err != nil {
		return false
	}
	noted, err := os.ReadFile(note)
	return err == nil && string(noted) == checksum(content)
}
