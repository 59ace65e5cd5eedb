package interp

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// log returns a procedure of Log or StdLog, or nil. It prints as BlackBox's console does.
func (m *machine) log(module, name string) func(arguments) {
	gap := map[string]string{"StdLog": " "}[module]
	text := map[string]func(arguments) string{
		"Char":    func(a arguments) string { return decode([]cell{a.cells[a.slot(0)]}) },
		"String":  func(a arguments) string { return decode(a.caller.characters(a.place(0))) },
		"Int":     func(a arguments) string { return " " + strconv.Itoa(a.integer(0)) },
		"IntForm": formattedInteger,
		"Real":    func(a arguments) string { return " " + shortestReal(a.number(0)) },
		"Bool":    func(a arguments) string { return gap + [...]string{"$FALSE", "$TRUE"}[a.integer(0)] },
		"Set":     func(a arguments) string { return gap + setText(uint32(a.integer(0))) },
	}[name]
	if text == nil {
		fixed := map[string]string{"Ln": "\n", "Para": "\n", "Tab": "\t"}[name]
		text = func(arguments) string { return fixed }
	}
	return func(a arguments) { m.print(text(a), 0) }
}

func formattedInteger(a arguments) string {
	n, base, width, fill := a.integer(0), a.integer(1), a.integer(2), string(rune(a.integer(3)))
	if base < 2 || base > 16 || a.integer(4) != 0 {
		a.caller.refuse("cannot run IntForm but for a base from 2 to 16 that is not shown")
	}
	digits := strings.ToUpper(strconv.FormatInt(int64(n), base))
	padding := strings.Repeat(fill, min(max(width-len(digits), 0), maxField))
	if n < 0 && fill == "0" {
		return "-" + padding + digits[1:]
	}
	return padding + digits
}

// shortestReal writes up to 16 digits, and an exponent only where it saves zeros.
func shortestReal(x float64) string {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	}
	sign := map[bool]string{true: "-"}[x < 0]
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'E', 15, 64), "E")
	exponent, _ := strconv.Atoi(power)
	digits := mantissa[:1] + strings.TrimRight(mantissa[2:], "0")
	pointAfter := func(whole int) string {
		padded := digits + strings.Repeat("0", max(whole+1-len(digits), 0))
		return sign + padded[:whole] + "." + padded[whole:]
	}
	switch {
	case exponent < -3 || exponent > len(digits)+1:
		return fmt.Sprintf("%sE%+d", pointAfter(1), exponent)
	case exponent < 0:
		return sign + "0." + strings.Repeat("0", -exponent-1) + digits
	}
	return pointAfter(exponent + 1)
}

// setText joins more than two neighbours with "..".
func setText(set uint32) string {
	var parts []string
	for low := 0; low < 32; low++ {
		high := low
		for set>>low&1 != 0 && set>>(high+1)&1 != 0 {
			high++
		}
		if high > low+1 {
			parts, low = append(parts, fmt.Sprint(low, "..", high)), high
		} else if set>>low&1 != 0 {
			parts = append(parts, strconv.Itoa(low))
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
