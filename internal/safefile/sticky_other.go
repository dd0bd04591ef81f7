//go:build !unix

package safefile

func belongsToAnother(string) bool { return false }
