package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// serve prints the viewer's address, and answers there until the command is interrupted.
func (f *viewFlags) serve(cmd *cobra.Command, handler http.Handler) error {
	interrupted, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", f.port))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out to get a free one", err)
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(interrupted, func() { server.Close() })

	address := fmt.Sprintf("http://%s/", listener.Addr())
	fmt.Fprintln(cmd.OutOrStdout(), address)
	fmt.Fprintln(cmd.ErrOrStderr(), "typeflow: serving the viewer; stop it with Ctrl-C")
	if !f.noOpen && isTerminal(cmd.OutOrStdout()) {
		go func() {
			if err := browserCommand(address).Run(); err != nil && interrupted.Err() == nil {
				printNotes(cmd, []string{fmt.Sprintf("no browser was opened (%v); open the address yourself", err)})
			}
		}()
	}
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func browserCommand(address string) *exec.Cmd {
	switch runtime.GOOS {
	case "darwin":
		return exec.Command("open", address)
	case "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	return exec.Command("xdg-open", address)
}
