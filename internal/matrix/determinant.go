package matrix

import (
	"math/bits"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Determinant returns that of the square matrix m.
func (m Matrix) Determinant(b *budget.Budget) *expr.Expr {
	if rows, ok := m.rationals(len(m)); ok {
		return expr.Rat(gaussJordan(b, rows))
	}
	x := newExpansion(b, m)
	return x.minor(x.all())
}

// Inverse returns that of the square matrix m, or false if its determinant is 0. It fails if that is a
// constant of which neither can be shown.
func (m Matrix) Inverse(b *budget.Budget, known *facts.Set) (Matrix, bool) {
	n := len(m)
	if rows, ok := m.rationals(2 * n); ok {
		for i, row := range rows {
			row[n+i] = number.One
		}
		if gaussJordan(b, rows).IsZero() {
			return nil, false
		}
		return New(m.Size(), func(i, j int) *expr.Expr { return expr.Rat(rows[i][n+j]) }), true
	}
	x := newExpansion(b, m)
	determinant := x.minor(x.all())
	switch zero := decide.Zero(b, known, determinant); {
	case zero == function.Yes:
		return nil, false
	case zero == function.Unknown && function.IsKnownConstant(determinant):
		fail.With(fail.Undefined, "cannot decide whether the determinant is 0")
	}
	return New(m.Size(), func(i, j int) *expr.Expr { // Cramer's rule
		cofactor := signed(i+j, x.minor(x.all().without(j, i)))
		return algebra.Ratsimp(b, simplify.Div(cofactor, determinant))
	}), true
}

// rationals returns the entries if they are all exact numbers, in rows that are filled up with zeros.
func (m Matrix) rationals(width int) (rows [][]number.Rat, ok bool) {
	for _, entries := range m {
		row := make([]number.Rat, width)
		for j, entry := range entries {
			if row[j], ok = entry.Rat(); !ok {
				return nil, false
			}
		}
		rows = append(rows, row)
	}
	return rows, true
}

// gaussJordan reduces the square at the left of the rows to the identity, in place, and returns the
// determinant that it had. It stops if that is 0.
func gaussJordan(b *budget.Budget, rows [][]number.Rat) number.Rat {
	determinant := number.One
	for k := range rows {
		below := slices.IndexFunc(rows[k:], func(row []number.Rat) bool { return !row[k].IsZero() })
		if below < 0 {
			return number.Zero
		}
		if below > 0 {
			rows[k], rows[k+below], determinant = rows[k+below], rows[k], determinant.Neg()
		}
		pivot := rows[k][k]
		determinant = determinant.Mul(pivot)
		for j, entry := range rows[k] {
			rows[k][j] = entry.Div(pivot)
		}
		for i, row := range rows {
			factor := row[k]
			for j := k; j < len(row) && i != k && !factor.IsZero(); j++ {
				b.Spend(1 + row[j].BitLen()/8)
				row[j] = row[j].Sub(factor.Mul(rows[k][j]))
			}
		}
	}
	return determinant
}

// An expansion is Laplace's, and computes each minor once. It never divides, so no pivot has to be told
// from 0, and a band matrix has few minors.
type expansion struct {
	budget *budget.Budget
	m      Matrix
	minors map[selection]*expr.Expr
}

// A selection has a bit for each row and each column of a minor.
type selection struct{ rows, columns uint64 }

func (s selection) without(i, j int) selection {
	return selection{s.rows &^ (1 << i), s.columns &^ (1 << j)}
}

const (
	maxOrder  = 64
	maxMinors = 200_000
	// maxAsWritten is the order up to which a determinant is left as the rule gives it, and not multiplied out.
	maxAsWritten = 3
)

func newExpansion(b *budget.Budget, m Matrix) expansion {
	if len(m) > maxOrder {
		fail.With(fail.Limit, "a determinant of symbols is past the limit of %d rows", maxOrder)
	}
	return expansion{b, m, map[selection]*expr.Expr{{}: expr.One}}
}

func (x expansion) all() selection { return selection{1<<len(x.m) - 1, 1<<len(x.m) - 1} }

// minor expands along the first of the selected rows.
func (x expansion) minor(s selection) *expr.Expr {
	if known := x.minors[s]; known != nil {
		return known
	}
	if len(x.minors) > maxMinors {
		fail.With(fail.Limit, "the determinant is past the limit of %d minors", maxMinors)
	}
	var terms []*expr.Expr
	i := bits.TrailingZeros64(s.rows)
	for left, k := s.columns, 0; left != 0; left, k = left&(left-1), k+1 {
		if j := bits.TrailingZeros64(left); !x.m[i][j].IsZero() {
			terms = append(terms, signed(k, product(x.budget, x.m[i][j], x.minor(s.without(i, j)))))
		}
	}
	sum := simplify.Add(terms...)
	if len(x.m) > maxAsWritten {
		sum = algebra.Ratsimp(x.budget, sum)
	}
	x.minors[s] = sum
	return sum
}

// signed returns (-1)^k*e.
func signed(k int, e *expr.Expr) *expr.Expr {
	if k%2 == 1 {
		return simplify.Neg(e)
	}
	return e
}
