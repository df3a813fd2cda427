package poly

import (
	"slices"

	"toi/internal/number"
)

// A lattice is the span of the differences between the exponents of the terms of some polynomials.
//
// The terms of (a+b*x)^n lie on a line, and formulas with physical dimensions are homogeneous in
// several ways. The terms of each divisor differ within the same span, so that the exponents of a
// few variables determine the others, which can be set to 1 while gcds and factors are sought.
type lattice struct {
	vars   []Var
	rows   [][]number.Rat // a basis, in reduced echelon form, with a column for each of vars
	pivots []int          // the column of each row's leading 1
}

func newLattice(degrees Monomial, ps ...Poly) *lattice {
	l := new(lattice)
	for v := range degrees.Powers {
		l.vars = append(l.vars, v)
	}
	slices.SortStableFunc(l.vars, func(v, w Var) int { return degrees.Exp(v) - degrees.Exp(w) })
	row := make([]number.Rat, len(l.vars))
	for _, p := range ps {
		for i := 1; i < p.Len() && !l.isFull(); i++ {
			p.ring.spend(1 + len(row)*len(l.rows)/8)
			for j, v := range l.vars {
				row[j] = number.Int(int64(p.terms[i].Mono.Exp(v) - p.terms[0].Mono.Exp(v)))
			}
			l.include(row)
		}
	}
	return l
}

// isFull reports whether no variable depends on the others.
func (l *lattice) isFull() bool { return len(l.rows) == len(l.vars) }

func (l *lattice) include(row []number.Rat) {
	for i, pivot := range l.pivots {
		addRow(row, row[pivot].Neg(), l.rows[i])
	}
	pivot := slices.IndexFunc(row, func(c number.Rat) bool { return !c.IsZero() })
	if pivot < 0 {
		return
	}
	unit := make([]number.Rat, len(row))
	addRow(unit, row[pivot].Inv(), row)
	for _, other := range l.rows {
		addRow(other, other[pivot].Neg(), unit)
	}
	l.rows, l.pivots = append(l.rows, unit), append(l.pivots, pivot)
}

func addRow(sum []number.Rat, c number.Rat, row []number.Rat) {
	for j := 0; j < len(row) && !c.IsZero(); j++ {
		if !row[j].IsZero() {
			sum[j] = sum[j].Add(c.Mul(row[j]))
		}
	}
}

// isIntegral reports whether every polynomial in the independent variables can be restored.
func (l *lattice) isIntegral() bool {
	return !slices.ContainsFunc(slices.Concat(l.rows...), func(c number.Rat) bool { return !c.IsInt() })
}

// project sets the dependent variables of p to 1.
func (l *lattice) project(p Poly) Poly {
	terms := make([]Term, p.Len())
	for i, t := range p.terms {
		terms[i].Coef = t.Coef
		for _, pivot := range l.pivots {
			terms[i].Mono = terms[i].Mono.With(l.vars[pivot], t.Mono.Exp(l.vars[pivot]))
		}
	}
	return p.ring.FromTerms(terms).primitive()
}

// restore returns the primitive polynomial without a monomial factor whose projection is p.
func (l *lattice) restore(p Poly) Poly {
	p.ring.spend(p.Len() * len(l.vars))
	terms, exponents := slices.Clone(p.terms), make([]number.Rat, p.Len())
	for j, v := range l.vars {
		for i, t := range p.terms {
			exponents[i] = number.Zero
			for k, pivot := range l.pivots {
				exponents[i] = exponents[i].Add(l.rows[k][j].Mul(number.Int(int64(t.Mono.Exp(l.vars[pivot])))))
			}
		}
		least := slices.MinFunc(exponents, number.Rat.Cmp)
		for i := range terms {
			n, _ := exponents[i].Sub(least).Int64()
			terms[i].Mono = terms[i].Mono.With(v, int(n))
		}
	}
	return p.ring.FromTerms(terms).primitive()
}
