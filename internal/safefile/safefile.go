// Package safefile writes files so that nothing is lost: whole or not at all,
// and never over someone else's file unasked.
package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrForeign is the refusal to replace a file that sinrdbg did not write.
var ErrForeign = errors.New("exists, and is not a file that sinrdbg wrote")

// MaxSize is the size of the largest file that is read.
const MaxSize = 64 << 20

// Read returns a file's content, and refuses one that is too large without holding more than the limit.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, describe(path, err)
	}
	defer func() { _ = file.Close() }()
	tooLarge := fmt.Errorf("%s: the file is larger than the limit of %d MiB", path, MaxSize>>20)
	if info, err := file.Stat(); err == nil && info.Size() > MaxSize {
		return nil, tooLarge
	}
	content, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if len(content) > MaxSize {
		return nil, tooLarge
	}
	return content, describe(path, err)
}

// Check says beforehand whether Write would refuse. Ours recognises a file that may be replaced; nil allows any.
func Check(path string, ours func(existing []byte) bool) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		_, err = os.Stat(filepath.Dir(path))
		return describe(filepath.Dir(path), err)
	case err != nil:
		return describe(path, err)
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file", path)
	case ours == nil || info.Size() == 0:
		return nil
	}
	if existing, err := Read(path); err != nil || !ours(existing) {
		return fmt.Errorf("%s %w", path, ErrForeign)
	}
	return nil
}

// Write replaces a file in one step, if Check allows it. It follows a link, and keeps the old permissions.
func Write(path string, content []byte, ours func(existing []byte) bool) error {
	if err := Check(path, ours); err != nil {
		return err
	}
	target := path
	mode := fs.FileMode(0o644)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	if info, err := os.Stat(target); err == nil {
		mode = info.Mode().Perm()
	}
	temporary, err := os.CreateTemp(filepath.Dir(target), ".sinrdbg-*")
	if err != nil {
		return describe(path, err)
	}
	_, err = temporary.Write(content)
	err = errors.Join(err, temporary.Chmod(mode), temporary.Sync(), temporary.Close())
	if err == nil {
		err = os.Rename(temporary.Name(), target)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return describe(path, err)
}

// describe names the user's path, and not the system call or a temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
