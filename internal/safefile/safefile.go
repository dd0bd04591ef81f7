// Package safefile writes files so that nothing is lost: whole or not at all,
// and never over someone else's file unasked.
package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Refusal is the reason for not replacing a file unasked. Writing with no test of its content overrules it.
type Refusal struct{ Path, Reason string }

func (r *Refusal) Error() string { return r.Path + " " + r.Reason }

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

// Check says beforehand whether Write would refuse or fail. Ours recognises a file that may be replaced; nil allows any.
// It tries a small file in the same folder, since permissions do not tell of a full or read-only disk.
func Check(path string, ours func(existing []byte) bool) error {
	if err := checkTarget(path, nil); err != nil {
		return err
	}
	trial, err := writeBeside(followLinks(path), []byte{0})
	if err == nil {
		err = os.Remove(trial)
	}
	if err != nil {
		return describe(path+" cannot be written", err)
	}
	return checkTarget(path, ours)
}

func checkTarget(path string, ours func(existing []byte) bool) error {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return errors.New("the file name is empty")
	case errors.Is(err, fs.ErrNotExist):
		return checkNew(path, ours == nil)
	case err != nil:
		return describe(path, err)
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file", path)
	case belongsToAnother(followLinks(path)):
		return fmt.Errorf("%s belongs to another user, and its folder lets only them replace it", path)
	case ours == nil:
		return nil
	case info.Mode().Perm()&0o200 == 0:
		return &Refusal{path, "is read-only"}
	case info.Size() == 0:
		return nil
	}
	if existing, err := Read(path); err != nil || !ours(existing) {
		return &Refusal{path, "exists, and is not a file that sinrdbg wrote"}
	}
	return nil
}

func checkNew(path string, forced bool) error {
	target := followLinks(path)
	if _, err := os.Stat(filepath.Dir(target)); err != nil {
		return describe(filepath.Dir(target), err)
	}
	if target != path && !forced {
		return &Refusal{path, "is a link to " + target + ", which does not exist"}
	}
	return nil
}

// followLinks finds the file that a path stands for, even if that does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.EvalSymlinks(filepath.Dir(path))
			target = filepath.Join(folder, target)
		}
		path = target
	}
	return path
}

// Write replaces a file in one step, if Check allows it. It follows a link.
// An old file keeps its permissions, and a new one gets those that the umask allows.
func Write(path string, content []byte, ours func(existing []byte) bool) error {
	if err := checkTarget(path, ours); err != nil {
		return err
	}
	target := followLinks(path)
	name, err := writeBeside(target, content)
	if err != nil {
		return describe(path, err)
	}
	if err = os.Rename(name, target); err != nil {
		_ = os.Remove(name)
	}
	return describe(path, err)
}

// writeBeside makes a temporary file that can take the target's place. It leaves none if it fails.
func writeBeside(target string, content []byte) (name string, err error) {
	name = filepath.Join(filepath.Dir(target), ".sinrdbg-"+strconv.FormatUint(rand.Uint64(), 36))
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if old, missing := os.Stat(target); missing == nil {
		err = temporary.Chmod(old.Mode().Perm())
	}
	if err == nil {
		_, err = temporary.Write(content)
	}
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err != nil {
		_ = os.Remove(name)
	}
	return name, err
}

// WriteSpare keeps what could not be written to a path in the system's temporary folder, under a new name that ends alike.
func WriteSpare(path string, content []byte) (spare string, err error) {
	spare = filepath.Join(os.TempDir(), "sinrdbg-"+strconv.FormatUint(rand.Uint64(), 36)+"-"+filepath.Base(path))
	return spare, Write(spare, content, func([]byte) bool { return false })
}

// describe names the user's path, and not the system call or a temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
