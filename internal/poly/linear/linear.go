// Package linear solves sparse systems of linear equations over the rational functions.
//
// A system is first solved modulo a prime. That rejects most inconsistent ones cheaply, and tells
// which unknowns are not zero, so that the exact system is small.
package linear

import (
	"slices"

	"toi/internal/poly"
	"toi/internal/poly/modular"
)

// A Term is a multiple of an unknown. Unknowns are numbered from 0.
type Term struct {
	Unknown int
	Coef    poly.Frac
}

// An Equation says that the sum of its terms is Value. The terms may repeat and be in any order.
type Equation struct {
	Terms []Term
	Value poly.Frac
}

// Solve returns a solution of the system in n unknowns. Where there is a choice, it makes the later
// unknowns zero. A solution is always right; one is missed with a chance of about n in 2^31.
func Solve(r *poly.Ring, n int, system []Equation) ([]poly.Frac, bool) {
	rows := exactRows(n, system)
	field := modular.Field{P: modular.LargePrime, Budget: r.Budget()}
	if images, ok := imageRows(rows); ok {
		e := newEchelon[uint64](residues{field}, r, n)
		if !e.insertAll(images) {
			return nil, false
		}
		if solution, ok := solveExactly(r, n, restrict(rows, e.solution())); ok {
			return solution, true
		}
	}
	return solveExactly(r, n, rows)
}

// SolveDense solves matrix * x = values, where matrix lists rows of one length.
func SolveDense(r *poly.Ring, matrix [][]poly.Frac, values []poly.Frac) ([]poly.Frac, bool) {
	system, n := make([]Equation, len(matrix)), 0
	for i, coefs := range matrix {
		system[i].Value, n = values[i], len(coefs)
		for j, c := range coefs {
			system[i].Terms = append(system[i].Terms, Term{j, c})
		}
	}
	return Solve(r, n, system)
}

// Nullspace returns a basis of the solutions of the system with all its values taken as zero.
func Nullspace(r *poly.Ring, n int, system []Equation) [][]poly.Frac {
	homogeneous := make([]Equation, len(system))
	for i, equation := range system {
		homogeneous[i].Terms = equation.Terms
	}
	e := newEchelon[poly.Frac](fractions{}, r, n)
	e.insertAll(exactRows(n, homogeneous))
	var basis [][]poly.Frac
	for free, pivot := range e.pivots {
		if pivot == nil {
			x := make([]poly.Frac, n)
			x[free] = r.Int(1).Frac()
			basis = append(basis, e.substitute(x))
		}
	}
	return basis
}

func solveExactly(r *poly.Ring, n int, rows []row[poly.Frac]) ([]poly.Frac, bool) {
	e := newEchelon[poly.Frac](fractions{}, r, n)
	if !e.insertAll(rows) {
		return nil, false
	}
	return e.solution(), true
}

// exactRows sorts and collects the terms of each equation, and puts its value in column n.
func exactRows(n int, system []Equation) []row[poly.Frac] {
	rows := make([]row[poly.Frac], len(system))
	for i, equation := range system {
		terms := append(slices.Clone(equation.Terms), Term{n, equation.Value})
		slices.SortStableFunc(terms, func(s, t Term) int { return s.Unknown - t.Unknown })
		collected := make(row[poly.Frac], 0, len(terms))
		for _, t := range terms {
			if last := len(collected) - 1; last >= 0 && collected[last].column == t.Unknown {
				t.Coef, collected = t.Coef.Add(collected[last].value), collected[:last]
			}
			if !t.Coef.IsZero() {
				collected = append(collected, entry[poly.Frac]{t.Unknown, t.Coef})
			}
		}
		rows[i] = collected
	}
	return rows
}

func imageRows(rows []row[poly.Frac]) ([]row[uint64], bool) {
	images := make([]row[uint64], len(rows))
	for i, exact := range rows {
		images[i] = make(row[uint64], len(exact))
		for j, e := range exact {
			value, ok := e.value.Image()
			if !ok || value == 0 {
				return nil, false
			}
			images[i][j] = entry[uint64]{e.column, value}
		}
	}
	return images, true
}

// restrict drops the unknowns that are zero in the image of the solution.
func restrict(rows []row[poly.Frac], image []uint64) []row[poly.Frac] {
	restricted := make([]row[poly.Frac], len(rows))
	for i, exact := range rows {
		for _, e := range exact {
			if e.column == len(image) || image[e.column] != 0 {
				restricted[i] = append(restricted[i], e)
			}
		}
	}
	return restricted
}
