package transform_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

var (
	compilers = flag.String("compilers", "", "also compare programs under these, from PATH: voc,obc,blackbox")
	judgesRun = flag.Bool("interpreter", false, "also report where the interpreter differs from obc or blackbox")
)

func namedCompilers() []string {
	return strings.FieldsFunc(*compilers, func(r rune) bool { return r == ',' })
}

// verdicts counts the programs that each compiler has judged and refused.
var verdicts = struct {
	sync.Mutex
	judged, refused map[string]int
}{judged: map[string]int{}, refused: map[string]int{}}

// takeVerdicts spells out the counts, and starts them anew.
func takeVerdicts() (summary string) {
	verdicts.Lock()
	defer verdicts.Unlock()
	for _, compiler := range namedCompilers() {
		summary += fmt.Sprintf("; %s judged %d, and refused %d originals", compiler,
			verdicts.judged[compiler], verdicts.refused[compiler])
	}
	clear(verdicts.judged)
	clear(verdicts.refused)
	return summary
}

func count(counts map[string]int, compiler string) {
	verdicts.Lock()
	defer verdicts.Unlock()
	counts[compiler]++
}

// underCompilers compares two programs as real compilers build them, if the flag names any.
func underCompilers(t *testing.T, before, after subject) error {
	for _, compiler := range namedCompilers() {
		if before.isSOL() {
			break
		}
		if f := (trial{subject: before, isForeign: true}).compiled(t, compiler, after); f != nil {
			return fmt.Errorf("%s: %s", f.kind, f.detail)
		}
	}
	return nil
}

// compiled compares the program with its result under a compiler. One that refuses the original has no say.
func (tr trial) compiled(t *testing.T, compiler string, after subject) (found *fault) {
	if (compiler == "blackbox") != (tr.config.Dialect == types.ComponentPascal) {
		return nil
	}
	if compiler == "voc" && tr.config.Sizes.For(tr.config.Dialect) == types.Wide {
		return nil // which also leaves out Oberon-07
	}
	folder, err := os.MkdirTemp("", compiler)
	if err != nil {
		t.Error(err)
		return nil
	}
	defer func() {
		if _ = os.RemoveAll(folder); found != nil { // what is left there does no harm
			found.compiler = compiler
		}
	}()
	b := builder{trial: tr, compiler: compiler, folder: folder}
	want, err := b.buildAndRun(tr.files())
	if err != nil {
		count(verdicts.refused, compiler)
		t.Logf("%s has no say: %v", compiler, err)
		return nil
	}
	count(verdicts.judged, compiler)
	got, err := b.buildAndRun(after.files())
	if err != nil {
		return newFault(compiler+" refuses the result", "%v", err)
	}
	if found = tr.compare("under "+compiler+" the result behaves differently", got, want); found != nil {
		return found
	}
	return tr.misinterpreted(compiler, folder, want)
}

// openToCompilers matches what voc and obc run differently, in a generated program.
var openToCompilers = regexp.MustCompile(`\bLEN\b|\bZero\b|\* 0\b|\bMOD 1\b|\b0\.\d|\bAlpha\b|\bRace\d|\bhash`)

// misinterpreted compares the interpreter with BlackBox, or with obc on a program that leaves nothing else to compilers
// than checks on NIL. In those voc goes its own way.
func (tr trial) misinterpreted(compiler, folder string, want []behaviour) *fault {
	isOpen := func(f *source.File) bool { return openToCompilers.MatchString(f.Text) }
	isComparable := compiler == "blackbox" || compiler == "obc" && !slices.ContainsFunc(tr.files(), isOpen)
	if !*judgesRun || tr.isForeign || !isComparable {
		return nil
	}
	got, err := tr.interpreted(folder)
	if err != nil {
		return newFault("the original cannot be run", "%v", err)
	}
	return tr.compare("the interpreter differs from "+compiler, got, want)
}

// A builder builds versions of one program in one folder.
type builder struct {
	trial
	compiler, folder string
	built            []*source.File
}

// trapMessage is what voc's programs print on standard output when they trap.
var trapMessage = regexp.MustCompile(`(Terminated by|Assertion failure|NIL access).*\n`)

func (b *builder) buildAndRun(files []*source.File) ([]behaviour, error) {
	if b.compiler == "blackbox" {
		return b.inBlackBox(files)
	}
	if err := b.build(files); err != nil {
		return nil, err
	}
	return b.behavioursOfCommand(filepath.Join(b.folder, b.mainModule()))
}

// inBlackBox compiles and loads a program through BlackBox's console, which takes commands on its standard input.
func (b *builder) inBlackBox(files []*source.File) ([]behaviour, error) {
	console := func(commands string) (string, error) {
		ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
		defer cancel()
		run := exec.CommandContext(ctx, b.compiler)
		run.Dir, run.Stdin = b.folder, strings.NewReader(commands)
		output, err := run.Output()
		if run.ProcessState != nil { // it ends with an error after a trap
			err = ctx.Err()
		}
		return string(output), err
	}
	names, err := writeFiles(b.folder, ".cp", files)
	if err != nil {
		return nil, err
	}
	log, err := console("ConsCompiler.Compile('', '" + strings.Join(names, "')\nConsCompiler.Compile('', '") + "')\n")
	if err != nil || blackBoxFault.MatchString(log) {
		return nil, errors.Join(err, errors.New(log))
	}
	output, err := console("Kernel.LoadMod('" + b.mainModule() + "')\n")
	printed := blackBoxFault.Split(output, 2)
	return []behaviour{{printed[0], len(printed) > 1}}, err
}

var blackBoxFault = regexp.MustCompile(`errors? detected|\*+ TRAP REPORT`)

func (tr trial) behavioursOfCommand(name string, args ...string) (all []behaviour, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	for _, input := range tr.allInputs() {
		run := exec.CommandContext(ctx, name, args...)
		run.Stdin = strings.NewReader(input)
		output, err := run.Output()
		if run.ProcessState == nil || run.ProcessState.ExitCode() == notLoaded {
			return nil, fmt.Errorf("the program does not start: %w", err)
		}
		all = append(all, behaviour{trapMessage.ReplaceAllString(string(output), ""), err != nil})
	}
	return all, ctx.Err()
}

// notLoaded is the exit code of a program whose shared library is not found.
const notLoaded = 127

// build compiles the files from the first that differs from what was built before.
func (b *builder) build(files []*source.File) error {
	same := 0
	for same < min(len(b.built), len(files)-1) && b.built[same].Text == files[same].Text {
		same++
	}
	b.built = files
	if b.compiler == "voc" {
		names, err := writeFiles(b.folder, ".Mod", files[same:])
		if err != nil {
			return err
		}
		return runTool(b.folder, "voc", slices.Concat([]string{"-fFs"}, names, []string{"-m"})...)
	}
	args := []string{"-w", "-j0", "-o", b.mainModule()} // obc's JIT crashes on some valid programs
	if b.config.Dialect == types.Oberon07 {
		args = append(args, "-07")
	}
	for _, file := range files[:same] {
		args = append(args, strings.TrimSuffix(file.Path, ".Mod")+".k")
	}
	names, err := writeFiles(b.folder, ".m", files[same:])
	if err != nil {
		return err
	}
	return runTool(b.folder, "obc", append(args, names...)...)
}

func writeFiles(folder, suffix string, files []*source.File) (names []string, err error) {
	for _, file := range files {
		name := strings.TrimSuffix(file.Path, ".Mod") + suffix
		if err := os.WriteFile(filepath.Join(folder, name), []byte(file.Text), 0o666); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, nil
}

// chatter is what voc prints of the modules that it takes, and its warnings with their lines.
var chatter = regexp.MustCompile(`.*Compiling.*\n|\n?.*\n *\^\n.* warning .*\n`)

func runTool(folder, name string, args ...string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	tool := exec.CommandContext(ctx, name, args...)
	tool.Dir = folder
	if log, err := tool.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", filepath.Base(name), err, chatter.ReplaceAll(log, nil))
	}
	return nil
}
