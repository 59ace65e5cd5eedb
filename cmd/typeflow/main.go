// Typeflow finds which types each pointer can have at each point of an Oberon or SOL program, and
// rewrites the source without the type tests and guards that are redundant.
//
// Run "typeflow help" for the commands.
package main

import "github.com/typeflow/typeflow/cmd/cli"

func main() { cli.Main() }
