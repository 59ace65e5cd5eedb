package oberon

import (
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// Oberon+ predeclares two procedures that load a module and find a command. Since they may run
// or return any code, they are declared in an interface, whose code counts as unseen.
const (
	loaderName       = "(loader)" // which no module of a program can have
	loaderDefinition = `DEFINITION Loader;
  TYPE Command = PROCEDURE;
  PROCEDURE LDMOD(module: ARRAY OF CHAR): BOOLEAN;
  PROCEDURE LDCMD(module, command: ARRAY OF CHAR): Command;
END Loader.`
)

func loaderUnit() *unit {
	u := parse(source.NewFile("<built in>/Loader.Def", loaderDefinition), 0, derived)
	u.tree.Name.Name = loaderName
	return u
}

func (u *unit) mentionsLoader() bool {
	text := u.file.Text
	return u.role != derived && (strings.Contains(text, "LDMOD") || strings.Contains(text, "LDCMD"))
}
