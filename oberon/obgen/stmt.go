package obgen

import "fmt"

const maxDepth = 3

func (g *generator) statements(least, most int) { g.repeat(least, most, g.statement) }

func (g *generator) statement() {
	nest := max(maxDepth-weightIf(g.Small, 1)-g.depth, 0)
	nest *= nest
	g.attempt(
		option{12, always(func() { g.say(g.integer(2)) })},
		option{22, g.assignSomething},
		option{4, g.allocate},
		option{16, g.callSomething},
		option{5, g.callVariable},
		option{2, always(g.deadStore)},
		option{weightIf(g.ComponentPascal, 14), g.pascalStatement},
		option{weightIf(g.hazardous, 4), always(func() { g.whenLate(g.hazard) })},
		option{4 * nest, g.testThenUse},
		option{2 * nest, g.chain},
		option{2 * nest, g.regional},
		option{2 * nest, g.provenUse},
		option{2 * nest, g.assignThenUse},
		option{4 * nest, g.certainMiss},
		option{nest, g.earlyExit},
		option{nest, g.rememberedTest},
		option{nest, g.changeInCondition},
		option{weightIf(!g.ComponentPascal, nest/2), always(g.copyObject)},
		option{2 * nest, always(g.ifStatement)},
		option{nest / 2, always(func() { g.caseStatement(true) })},
		option{nest / 2, always(g.constantFlow)},
		option{weightIf(!g.Small, 2*nest), always(func() { g.loop(func() { g.statements(1, 2) }) })},
	)
}

func (g *generator) branch(keyword string, c condition, fill func()) clause {
	arm := clause{head: keyword + " " + c.text + " THEN", body: g.block(func() {
		g.assume(c.yes...)
		fill()
	})}
	if keyword == "ELSIF" {
		arm.unit = g.newUnit()
	}
	return arm
}

func (g *generator) otherwise(fill func()) clause {
	return clause{head: "ELSE", body: g.block(fill), unit: g.newUnit()}
}

func (g *generator) ifStatement() {
	g.together(func() {
		var arms []clause
		for keyword := "IF"; keyword == "IF" || g.chance(25); keyword = "ELSIF" {
			c := g.condition(2, true)
			arms = append(arms, g.branch(keyword, c, func() {
				g.statements(weightIf(g.chance(92), 1), 2)
				if g.chance(12) {
					g.leave()
				}
			}))
			g.assume(c.no...)
		}
		if g.chance(50) {
			arms = append(arms, g.otherwise(g.statement))
		}
		g.compound(arms...)
	})
}

func (g *generator) canLeave() bool { return !g.Oberon07 && (g.inLoop || g.proc.outer != nil) }

func (g *generator) leave() {
	switch {
	case !g.canLeave():
	case g.inLoop && (g.proc.outer == nil || g.chance(70)):
		g.line("EXIT")
	case g.proc.result.form == nothing:
		g.line("RETURN")
	default:
		g.line("RETURN %s", g.valueFor(g.proc.result, nil))
	}
}

func (g *generator) caseStatement(complete bool) {
	x, ok := g.somePlace(func(x place) bool { return x.form == integer })
	if !ok {
		x.text = "Trace.lines"
	}
	arms := []clause{
		{head: "CASE " + x.text + " MOD 5 OF 0:", body: g.block(g.statement)},
		{head: oneOf(g, "| 1, 2:", "| 1..2:"), body: g.block(g.statement)},
	}
	if complete && !g.Oberon07 && g.chance(50) {
		arms = append(arms, g.otherwise(func() { g.statements(0, 1) }))
	} else if complete {
		arms = append(arms, clause{head: "| 3, 4:", body: g.block(func() { g.statements(0, 1) })})
	}
	g.compound(arms...)
}

// loop repeats a body a few times, under a counter that nothing else changes.
func (g *generator) loop(body func()) {
	g.together(func() {
		counter, turns := g.temporary(sort{form: integer}), g.between(2, 3)
		counter.readOnly = true
		g.nextEpoch() // the body may change anything before its next turn
		inside := func(fill func()) []*node {
			return g.block(func() {
				g.variables, g.turns = append(g.variables, counter), g.turns*turns
				fill()
			})
		}
		if g.chance(30) {
			bounds := oneOf(g, fmt.Sprintf("1 TO %d", turns), fmt.Sprintf("%d TO 1 BY -1", turns),
				fmt.Sprintf("1 TO Trace.lines MOD %d", turns+1))
			g.compound(clause{head: fmt.Sprintf("FOR %s := %s DO", counter.name, bounds), body: inside(body)})
			return
		}
		needed(g.line("%s := 0", counter.name))
		g.countedLoop(counter.name, turns, inside, body)
	})
}

func (g *generator) countedLoop(counter string, turns int, inside func(func()) []*node, body func()) {
	counted := func() {
		body()
		needed(g.line("INC(%s)", counter))
		g.nextEpoch() // it may be an index
	}
	more := condition{text: fmt.Sprintf("%s < %d", counter, turns), precedence: relation}
	if g.chance(40) {
		inside(func() { more = g.and(more, func() condition { return g.condition(0, true) }) })
	}
	whileMore := func() {
		g.assume(more.yes...)
		counted()
	}
	switch n := g.random.IntN(4); {
	case n == 0:
		g.nextEpoch()
		g.emit(&node{clauses: []clause{{head: "REPEAT", body: inside(counted)}}, tail: "UNTIL " + more.negated().text})
	case n == 1 && !g.Oberon07:
		g.compound(clause{head: "LOOP", body: inside(func() {
			g.inLoop = true
			needed(g.line("IF %s THEN EXIT END", more.negated().text))
			whileMore()
		})})
	case n == 1:
		g.compound(clause{head: "WHILE " + more.text + " DO", body: inside(whileMore)},
			clause{head: fmt.Sprintf("ELSIF %s <= %d DO", counter, turns), body: inside(func() {
				needed(g.line("INC(%s)", counter))
			})})
	default:
		g.compound(clause{head: "WHILE " + more.text + " DO", body: inside(whileMore)})
	}
}

// deadStore writes a value that nothing reads, unless an alias does.
func (g *generator) deadStore() {
	s := oneOf(g, sort{form: integer}, g.pointerSort())
	x, ok := g.somePlace(func(x place) bool { return x.writable && x.isVariable() && x.sort == s })
	if ok && g.chance(60) {
		g.assign(x)
		g.repeat(0, 1, func() { g.callSomething() })
		g.assign(x)
		return
	}
	value := g.valueFor(s, nil)
	g.line("%s := %s", g.temporary(s).name, value)
}

// constantFlow gives a variable a constant, and reads it after something that may have changed it.
func (g *generator) constantFlow() {
	g.together(func() {
		x, ok := g.somePlace(func(x place) bool { return x.writable && x.isVariable() && x.form == integer })
		if value := g.literal(99); ok {
			g.store(x, value)
		} else {
			x = g.placeOf(g.copyOf(sort{form: integer}, value))
		}
		g.repeat(0, 1, func() { g.meddle(x) })
		c := condition{text: fmt.Sprintf("%s * %s > %d", x.text, x.text, g.between(0, 4000))}
		g.compound(g.branch("IF", c, g.statement), g.otherwise(func() { g.say(x.text) }))
	})
}
