package lsp

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/oberon/obgen"
)

// Words are deleted, doubled and exchanged, and then each kind of request is made around that place.
func TestDamagedTextsAreAnsweredAbout(t *testing.T) {
	for seed := range uint64(3) {
		files := map[string]string{}
		program := obgen.Generate(seed, obgen.Options{Size: 1, Oberon07: seed == 1, ComponentPascal: seed == 2})
		for _, file := range program.Files {
			files[file.Name] = file.Text
		}
		e, random := start(t, files), rand.New(rand.NewPCG(seed, 0))
		for range 8 {
			file := program.Files[random.IntN(len(program.Files))]
			askAbout(e, file.Name, file.Text, random)
		}
	}
}

func askAbout(e *editor, name, text string, random *rand.Rand) {
	words := strings.SplitAfter(text, " ")
	i := random.IntN(len(words))
	words[i] = []string{"", words[i] + words[i], words[random.IntN(len(words))], words[i]}[random.IntN(4)]
	e.open(name, strings.Join(words, ""))
	line := strings.Count(strings.Join(words[:i], ""), "\n")
	for range 4 {
		at := position{max(line-2+random.IntN(4), 0), random.IntN(40)}
		params := object{"textDocument": object{"uri": e.uri(name)}, "position": at, "range": extent{at, at}}
		for _, method := range []string{"hover", "definition", "references", "documentSymbol", "codeAction"} {
			e.call("textDocument/"+method, params, new(json.RawMessage))
		}
	}
}
