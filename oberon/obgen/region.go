package obgen

// canNarrow says where all compilers accept WITH, and nothing changes the type behind its back.
func canNarrow(x place) bool {
	return x.isVariable() && x.isCheckable() && !x.mayBeNil() && (x.form == record || x.key.unaliased)
}

// exploitOrNarrow sometimes repeats a test in a WITH, as Oberon-90 made people do.
func (g *generator) exploitOrNarrow(x place, c *class) {
	if now := g.refined(x); canNarrow(now) && now.known.extends(c) && g.chance(35) {
		g.compound(g.arm(now, c, true))
	} else {
		g.exploit(x, c)
	}
}

// arm writes an arm of WITH or, in Oberon-07, of a type CASE.
func (g *generator) arm(x place, c *class, first bool) clause {
	name := g.className(x.form, c)
	var arm clause
	switch {
	case g.Oberon07 && first:
		arm.head = "CASE " + x.text + " OF " + name + ":"
	case g.Oberon07:
		arm.head, arm.unit = "| "+name+":", g.newUnit()
	case first:
		arm.head = "WITH " + x.text + ": " + name + " DO"
	default:
		arm.head, arm.unit = "| "+x.text+": "+name+" DO", g.newUnit()
	}
	v, declared := x.key, *x.key
	v.static, v.nilable = c, false
	if !v.holds.extends(c) {
		v.readOnly = v.readOnly || v.form == pointer && !c.extends(v.holds)
		v.holds = c
	}
	g.nextEpoch() // paths from the variable were written for its wider type
	arm.body = g.block(func() {
		g.narrowing = g.narrowing || v.isParameter
		g.exploit(g.placeOf(v), c)
	})
	*v = declared
	g.nextEpoch()
	return arm
}

func (g *generator) regional() bool { return g.regionalGuard(true) }

// regionalGuard writes WITH or a type CASE. An incomplete one may find no arm.
func (g *generator) regionalGuard(complete bool) bool {
	x, c, ok := g.subjectThat(canNarrow)
	if !ok {
		return false
	}
	arms, covered := []clause{g.arm(x, c, true)}, x.known.extends(c)
	for used := map[*class]bool{c: true}; len(arms) < 3 && g.chance(55); used[c] = true {
		if c = g.testedClass(x); !used[c] {
			arms, covered = append(arms, g.arm(x, c, false)), covered || x.known.extends(c)
		}
	}
	switch {
	case !complete || covered && g.chance(60):
	case g.Oberon07:
		arms = append(arms, g.arm(x, x.static, false))
	default:
		arms = append(arms, g.otherwise(func() { g.statements(0, 1) }))
	}
	g.compound(arms...)
	return true
}
