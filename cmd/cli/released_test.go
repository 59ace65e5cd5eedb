package cli

import (
	"encoding/json"
	"fmt"
	"go/types"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// expectReleased fails for each line of a list in testdata/released that does not hold today. The lists are those of
// the first release. A later one may add lines to them, and never changes or removes one.
func expectReleased(t *testing.T, list string, today []string) {
	released := strings.Split(strings.TrimSpace(read(t, "testdata/released/"+list)), "\n")
	for _, line := range released {
		if !slices.Contains(today, line) {
			t.Errorf("this was released, and is gone or changed: %s", line)
		}
	}
}

func TestReleasedGoNames(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: "../.."}, "./...")
	must(t, err)
	var today []string
	for _, pkg := range loaded {
		if pkg.Name == "main" || strings.Contains(pkg.PkgPath, "/internal/") {
			continue
		}
		for _, name := range pkg.Types.Scope().Names() {
			for _, fact := range describeObject(pkg.Types.Scope().Lookup(name)) {
				today = append(today, strings.TrimPrefix(pkg.PkgPath, modulePrefix)+": "+fact)
			}
		}
	}
	expectReleased(t, "go.txt", today)
}

// describeObject returns what a program in another module can rely on of a declaration.
func describeObject(object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", name, spell(object.Type()))}
	case *types.Func:
		return []string{name + " " + spell(object.Type())}
	}
	return describeType("type "+name, object.Type())
}

func describeType(prefix string, t types.Type) (facts []string) {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		for field := range underlying.Fields() {
			if field.Exported() {
				facts = append(facts, fmt.Sprintf("%s, field %s %s", prefix, field.Name(), spell(field.Type())))
			}
		}
	case *types.Interface:
		// One more method would break those who implement it.
		facts = append(facts, fmt.Sprintf("%s is an interface of %d methods", prefix, underlying.NumMethods()))
	default:
		facts = append(facts, prefix+" is "+spell(underlying))
	}
	if types.Comparable(t) {
		facts = append(facts, prefix+" is comparable")
	}
	for receiver, t := range map[string]types.Type{"method": t, "pointer method": types.NewPointer(t)} {
		for method := range types.NewMethodSet(t).Methods() {
			if method.Obj().Exported() {
				facts = append(facts,
					fmt.Sprintf("%s, %s %s %s", prefix, receiver, method.Obj().Name(), spell(method.Type())))
			}
		}
	}
	return append(facts, prefix)
}

var parameterName = regexp.MustCompile(`(\(|, )\w+ `)

// spell writes a type without the names of its parameters, which no caller depends on.
func spell(t types.Type) string {
	return parameterName.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1")
}

var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  `)

func TestReleasedFlags(t *testing.T) {
	var today []string
	for _, command := range strings.Fields("optimize analyze explain compare check run graph view demo") {
		_, help := runCommand(command, "--help")
		for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
			short, long, argument := match[1], command+" "+match[2], strings.TrimSpace(match[3])
			if short != "" {
				today = append(today, long+" is also "+short)
			}
			if argument == "" {
				today = append(today, long)
				continue
			}
			today = append(today, long+" VALUE")
			_, completions := runCommand("__complete", command, match[2], "")
			words, _, _ := strings.Cut(completions, ":")
			for word := range strings.FieldsSeq(words) {
				today = append(today, long+" "+word)
			}
		}
	}
	expectReleased(t, "flags.txt", today)
}

func TestReleasedJSONMembers(t *testing.T) {
	const example, papers = "../../testdata/example", "../../testdata/papers/"
	var today []string
	for _, line := range []string{
		"check testdata/released/Faulty.Mod",
		"optimize " + example,
		"analyze " + papers + "not-understood.sol",
		"analyze --analysis precise --trace --main Figure5 " + papers + "Figure5.Mod",
		"analyze --analysis reaching " + papers + "Figure5.Mod",
		"explain --rules all --at Shapes.Mod:36 " + example,
		"explain --at Pictures.Mod:20 " + example,
		"explain --at Spoiled.Mod:7 testdata/released/Spoiled.Mod",
		"compare --analysis cha,flow --main Figure5 " + papers + "Figure5.Mod",
	} {
		args := strings.Fields(line)
		output, _ := exec.Command("typeflow", append(args, "--format", "json")...).Output() // check exits with 1
		var document any
		must(t, json.Unmarshal(output, &document))
		today = append(today, members(args[0]+" ", document)...)
	}
	expectReleased(t, "json.txt", today)
}

// members returns the path and the type of each value in a document.
func members(path string, value any) (found []string) {
	switch value := value.(type) {
	case nil:
	case map[string]any:
		for name, member := range value {
			found = append(found, members(path+"."+name, member)...)
		}
	case []any:
		found = []string{path + " is a list"}
		for _, element := range value {
			found = append(found, members(path+"[]", element)...)
		}
	default:
		found = []string{fmt.Sprintf("%s is a %T", path, value)}
	}
	return found
}
