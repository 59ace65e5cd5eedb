// Package solgen makes random SOL programs for property tests.
//
// Every program passes the checker and terminates. Expressions are made by sort (an integer, an
// object, or anything), so most programs run to their end; some take a value for what it may not
// be, and may trap. All objects share a log, in which each branch leaves its mark, and the
// program's value is the log's sum: it differs if a run takes another path.
package solgen

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Options shape a program. The zero value gives one of about 160 lines.
type Options struct {
	// Size scales the number of classes and the length of methods. Size 1 gives about 60 lines.
	// Less than 1 means 3.
	Size int
	// Acyclic leaves out loops and recursion: no method can reach itself, whatever the receivers.
	Acyclic bool
}

const (
	defaultSize = 3
	// maxMessages limits the depth of sends without recursion, and so the length of a run.
	maxMessages = 5
	// fuel is how many recursive sends and turns of open-ended loops a run may make.
	fuel = 12
)

// Generate returns the text of a program. It depends on the seed and the options alone.
func Generate(seed uint64, options Options) string {
	if options.Size < 1 {
		options.Size = defaultSize
	}
	g := &generator{Options: options, Rand: rand.New(rand.NewPCG(seed, 0))}
	g.careless = g.oneIn(3)
	g.plan()
	parts := []string{fmt.Sprintf(logClass, fuel)}
	for _, c := range g.classes {
		parts = append(parts, g.class(c))
	}
	return strings.Join(append(parts, g.mainClass(), "Main new run\n"), "\n\n")
}

const logClass = `class Log
  var sum fuel
  method init sum := 0; fuel := %d; self
  method sum sum
  method note: n
    sum := sum * 31 + n;
    sum := sum - (sum / 1000003 * 1000003)
  method spend fuel := fuel - 1; fuel >= 0
end Log`

type generator struct {
	Options
	*rand.Rand
	careless bool // the program may take a value for what it is not
	classes  []*class
	messages []message // all classes understand them; each may send those before it
	marks    int
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, list []T) T { return list[g.IntN(len(list))] }

// A choice is one way to make a piece of text. Its weight is relative to those beside it.
type choice struct {
	weight int
	text   func() string
}

func (g *generator) choose(choices ...choice) string {
	total := 0
	for _, c := range choices {
		total += c.weight
	}
	for n := g.IntN(total); ; choices = choices[1:] {
		if n -= choices[0].weight; n < 0 {
			return choices[0].text()
		}
	}
}

// when returns the weight of a choice that is open only under a condition.
func when(open bool, weight int) int {
	if open {
		return weight
	}
	return 0
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }

func sequence(statements ...string) string { return strings.Join(statements, ";\n") }

// operand puts parentheses around all but a single word.
func operand(text string) string {
	if strings.ContainsAny(text, " \n") {
		return "(" + text + ")"
	}
	return text
}
