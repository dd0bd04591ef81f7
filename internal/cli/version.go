package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sinrdbg/internal/cli/version"
)

// versionFlag adds --version. Finding the version may run git, so it waits until the flag is given.
func versionFlag(root *cobra.Command) {
	root.Version = version.Unknown
	root.InitDefaultVersionFlag()
	flag := root.Flags().Lookup("version")
	flag.Usage = "print the commit that sinrdbg was built from"
	flag.Value = versionRequest{Value: flag.Value, root: root}
}

type versionRequest struct {
	pflag.Value
	root *cobra.Command
}

func (v versionRequest) Set(text string) error {
	v.root.Version = version.Find()
	return v.Value.Set(text)
}

// IsBoolFlag keeps "(default false)" out of the help.
func (versionRequest) IsBoolFlag() bool { return true }
