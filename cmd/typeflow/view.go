package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/typeflow/internal/viewer"
	"github.com/typeflow/typeflow/transform"
)

// viewFlags say where the viewer goes. The zero value serves it on a free port and opens a browser.
type viewFlags struct {
	page   string
	port   uint16
	noOpen bool
}

func (f *viewFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.page, "output", "o", "", "write the viewer to `FILE`, as one page that works offline")
	cmd.Flags().Uint16Var(&f.port, "port", 0, "serve the viewer on port `N` of 127.0.0.1 (default: a free one)")
	cmd.Flags().BoolVar(&f.noOpen, "no-open", false, "print the viewer's address, and open no browser")
	cmd.MarkFlagsMutuallyExclusive("output", "port")
}

// show exports the viewer, or serves it until it is interrupted. It opens with the first of the
// chosen analyses, beside the second if there is one. The zero rewriting is optimize's default.
func (f *viewFlags) show(_ *cobra.Command, _ program, _ transform.Options, _ ...viewer.Choice) error {
	return errors.New("this build has no viewer")
}
