package main

import "github.com/typeflow/typeflow/cmd/cli"

func main() { cli.Main(exactAnalysis) }
