package linear

import (
	"toi/internal/number"
	"toi/internal/poly"
)

// Relations returns the [Kernel] of c -> sum c[i]*fs[i], where c is free of the given variables.
func Relations(r *poly.Ring, fs []poly.Frac, isVariable func(poly.Var) bool) [][]poly.Frac {
	numerators, _ := poly.CommonDenominator(fs)
	var system []Equation
	rows := map[poly.Key]int{}
	for i, numerator := range numerators {
		for mono, c := range numerator.Collect(isVariable) {
			row, ok := rows[mono.Key()]
			if !ok {
				row, system = len(system), append(system, Equation{})
				rows[mono.Key()] = row
			}
			system[row].Terms = append(system[row].Terms, Term{i, c.Frac()})
		}
	}
	return Kernel(r, len(fs), system)
}

// RationalCombination returns the rational multiples of the basis whose sum is f, if there are any.
func RationalCombination(r *poly.Ring, f poly.Frac, basis []poly.Frac) ([]number.Rat, bool) {
	n := len(basis)
	relations := Relations(r, append(basis[:n:n], f), func(poly.Var) bool { return true })
	if len(relations) == 0 || relations[len(relations)-1][n].IsZero() {
		return nil, false
	}
	multiples := make([]number.Rat, n)
	for i, c := range relations[len(relations)-1][:n] {
		multiples[i], _ = c.Neg().Rat()
	}
	return multiples, true
}
