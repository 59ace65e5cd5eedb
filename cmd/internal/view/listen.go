package view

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

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// listen prints the viewer's address, and answers there until the command is interrupted.
func listen(console report.Console, handler http.Handler, to Destination) error {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", to.Port))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out to get a free one", err)
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(interrupted, func() { server.Close() })

	address := fmt.Sprintf("http://%s/", listener.Addr())
	fmt.Fprintln(console.Out, address)
	fmt.Fprintln(console.Err, "typeflow: serving the viewer; stop it with Ctrl-C")
	if !to.NoOpen && report.IsTerminal(console.Out) {
		go func() {
			if err := browserCommand(address).Run(); err != nil && interrupted.Err() == nil {
				console.Notes(fmt.Sprintf("no browser was opened (%v); open the address yourself", err))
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
