package view

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

// workerVariable is set in the environment of a worker.
const workerVariable = "TYPEFLOW_VIEW_WORKER"

func isWorker() bool { return os.Getenv(workerVariable) != "" }

// A job is a message to a worker. The first has the texts to read, and each later one the path of a document.
type job struct {
	Texts      edits
	Playground bool
	Stdin      []byte
	Path       string
}

// An answer is a worker's reply to a job.
type answer struct {
	Usable   bool
	Errors   []errorEntry
	Document json.RawMessage `json:",omitempty"`
}

// A worker is the server's end of a process that makes the documents of one edited version.
type worker struct {
	process *exec.Cmd
	jobs    *json.Encoder
	answers *json.Decoder
}

// startWorker runs this program again with the same arguments, which gives it the same flags and analyses.
func startWorker() (*worker, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	process := exec.Command(program, os.Args[1:]...)
	process.Env, process.Stderr = append(os.Environ(), workerVariable+"=1"), os.Stderr
	jobs, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := process.Start(); err != nil {
		return nil, err
	}
	return &worker{process, json.NewEncoder(jobs), json.NewDecoder(answers)}, nil
}

// do waits for the answer to a job. When the context ends first, it kills the process.
func (w *worker) do(ctx context.Context, j job) (got answer, err error) {
	spare := context.AfterFunc(ctx, func() { _ = w.process.Process.Kill() })
	if err = w.jobs.Encode(j); err == nil {
		err = w.answers.Decode(&got)
	}
	if !spare() {
		return answer{}, ctx.Err()
	}
	return got, err
}

func (w *worker) kill() {
	// Either fails only if the process has ended already, or to say that it was killed.
	_ = w.process.Process.Kill()
	_ = w.process.Wait()
}

// work is the life of a worker. It ends as soon as the server does, even in the middle of a job.
func work(console report.Console, options viewer.Options, originOf func(job) origin) error {
	os.Stdout = os.Stderr // what an analysis from outside prints must not get among the answers
	jobs, failed := make(chan job, 1), make(chan error, 2)
	go func() { failed <- answerJobs(jobs, json.NewEncoder(console.Out), options, originOf) }()
	go func() {
		for decoder := json.NewDecoder(console.In); ; {
			var j job
			if err := decoder.Decode(&j); err != nil {
				failed <- err
				return
			}
			jobs <- j
		}
	}()
	if err := <-failed; !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

func answerJobs(jobs <-chan job, answers *json.Encoder, options viewer.Options, originOf func(job) origin) error {
	first := <-jobs
	r := originOf(first).read(first.Texts)
	var v *viewer.Viewer
	if r.usable {
		var err error
		if v, err = viewer.New(r.program, options); err != nil {
			r = failure(err)
		}
	}
	if err := answers.Encode(answer{Usable: r.usable, Errors: r.errors}); err != nil {
		return err
	}
	for j := range jobs {
		doc, _ := v.Document(j.Path) // an answer without one says that there is none
		if err := answers.Encode(answer{Document: doc}); err != nil {
			return err
		}
	}
	return nil
}
