// Release writes the manual page and the shell completions into the folder that it is given.
// It is a program of its own so that sinrdbg does not link the Markdown converter.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
)

func main() {
	if len(os.Args) != 4 {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/release FOLDER VERSION DATE")
		os.Exit(2)
	}
	if err := write(os.Args[1], edition{Version: os.Args[2], Date: os.Args[3]}); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func commands() *cobra.Command {
	return (&cli.App{Protocols: registry.BuiltIn()}).Root()
}

func write(folder string, e edition) error {
	root := commands()
	page, err := manual(root, e)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, "sinrdbg.1"), page, 0o644),
		root.GenBashCompletionFileV2(filepath.Join(folder, "sinrdbg.bash"), true),
		root.GenZshCompletionFile(filepath.Join(folder, "sinrdbg.zsh")),
		root.GenFishCompletionFile(filepath.Join(folder, "sinrdbg.fish"), true),
	)
}
