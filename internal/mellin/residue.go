package mellin

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/simplify"
)

// depth returns k if e is -k for a natural number k.
func depth(e *expr.Expr) (int, bool) {
	k, ok := e.Int()
	if ok && k < -2*maxGap {
		decide.Undecided("a residue so far out")
	}
	return -k, ok && k <= 0
}

// residue returns that of q at a point, where its pole may be of any order.
func (q Quotient) residue(o decide.Oracle, at *expr.Expr) *expr.Expr {
	if q.whole != nil { // which gives fewer gamma functions
		q = *q.whole
	}
	e := expr.Fresh(expr.Real, q.all(), at)
	order, factors := 0, []*expr.Expr{q.factor, raised(o, q.base, at)}
	// take multiplies by a power of a linear factor, and counts instead a factor e.
	take := func(u line, power int) {
		if u.shift.IsZero() {
			order, factors = order-power, append(factors, expr.Rat(u.slope.Pow(int64(power))))
		} else {
			factors = append(factors, simplify.PowInt(u.at(e), power))
		}
	}
	near := q.mapped(func(u line) line { return line{u.at(at), u.slope} })
	for power, lines := range map[int][2][]line{1: {near.above, near.zeros}, -1: {near.below, near.poles}} {
		for _, u := range lines[0] {
			if k, ok := depth(u.shift); ok {
				for _, v := range rising(u, k+1) {
					take(v, -power)
				}
				u = u.plus(k + 1)
			}
			factors = append(factors, simplify.PowInt(function.Gamma.Of(u.at(e)), power))
		}
		for _, u := range lines[1] {
			take(u, power)
		}
	}
	if order <= 0 {
		return expr.Zero
	}
	if near.phase != nil {
		if order > 1 {
			decide.Undecided("a multiple pole of a formal transform")
		}
		factors = append(factors, simplify.Pow(expr.MinusOne, near.phase.shift))
	}
	regular := simplify.Mul(factors...)
	o.Budget.Spend(10 * regular.Size())
	for k := 1; k < order; k++ { // base^e gives the logarithms
		regular = simplify.Div(simplify.Add(calculus.Diff(o.Budget, regular, e), simplify.Mul(function.Log.Of(q.base), regular)), expr.Int(k))
	}
	return simplify.Subst(regular, e, expr.Zero)
}

// all returns a list of the expressions in q.
func (q Quotient) all() *expr.Expr {
	items := []*expr.Expr{q.factor, q.base}
	for _, u := range slices.Concat(q.above, q.below, q.zeros, q.poles) {
		items = append(items, u.shift)
	}
	return expr.ListOf(items...)
}

// slater returns the sum of the residues on the right of the path, with its sign changed, as a
// hypergeometric series for each row of poles. It is nil if two rows may run into one another, so that
// each term would hold a logarithm.
func (q Quotient) slater(o decide.Oracle) *expr.Expr {
	falling := func(lines []line) []line { return slices.DeleteFunc(slices.Clone(lines), line.rises) }
	rows := falling(q.above)
	var points, terms []*expr.Expr // the poles that are taken one by one
	var tails []hyper.Series
	for _, u := range falling(q.poles) {
		points = append(points, u.root())
	}
	for i, row := range rows {
		meets := func(u line) bool { return o.Facts.Traits(u.at(row.root())).Has(expr.Integer) }
		meetsSomewhere := func(u line) bool { return meets(u) && !u.at(row.root()).IsNumeric() }
		if slices.ContainsFunc(rows[i+1:], meets) || slices.ContainsFunc(falling(q.poles), meetsSomewhere) {
			return nil
		}
		start := q.firstRegular(row)
		for k := range start {
			points = append(points, row.plus(k).root())
		}
		first := row.plus(start).root()
		terms, tails = append(terms, q.residue(o, first)), append(tails, q.series(first))
	}
	for i, sum := range sums(o, tails) {
		terms[i] = simplify.Mul(terms[i], sum)
	}
	for i, at := range points {
		if !slices.ContainsFunc(points[:i], at.Equal) {
			terms = append(terms, q.residue(o, at))
		}
	}
	for i, term := range terms {
		terms[i] = simplify.Neg(term)
	}
	return simplify.Add(terms...)
}

// sums names the series. If one of them has no name, a long name for another would not help the reader.
func sums(o decide.Oracle, tails []hyper.Series) []*expr.Expr {
	values := make([]*expr.Expr, len(tails))
	for i, tail := range tails {
		values[i] = hyper.Name(o, tail)
	}
	if slices.ContainsFunc(values, func(e *expr.Expr) bool { return e.Find(hyper.IsCall) != nil }) {
		for i, tail := range tails {
			values[i] = algebra.Smallest(values[i], tail.Call())
		}
	}
	return values
}

// firstRegular returns how many poles of a row come before the last that meets a zero or another pole is passed.
func (q Quotient) firstRegular(row line) (start int) {
	for _, u := range slices.Concat(q.zeros, q.poles, slices.DeleteFunc(slices.Clone(q.below), func(u line) bool { return !u.rises() })) {
		if k, ok := depth(simplify.Scale(u.at(row.root()), u.slope)); ok {
			start = max(start, k+1)
		}
	}
	return start
}

// series returns the residues at first, first+1, ... over the first of them.
func (q Quotient) series(first *expr.Expr) hyper.Series {
	s := hyper.Series{Upper: []*expr.Expr{expr.One}, Z: q.base}
	// put multiplies term k by gamma(u+k)/gamma(u), or by gamma(u-k)/gamma(u) = (-1)^k/(1-u)_k.
	put := func(u line, upper, lower *[]*expr.Expr) {
		if !u.rises() {
			u, upper, s.Z = u.neg().plus(1), lower, simplify.Neg(s.Z)
		}
		*upper = append(*upper, u.at(first))
	}
	q = q.withoutLinear()
	for _, u := range q.above {
		put(u, &s.Upper, &s.Lower)
	}
	for _, u := range q.below {
		put(u, &s.Lower, &s.Upper)
	}
	if q.phase != nil {
		s.Z = simplify.Mul(s.Z, simplify.Pow(expr.MinusOne, expr.Rat(q.phase.slope)))
	}
	return s
}

// pinched returns the rising line, among above and then poles, that reaches farthest into the poles of
// a falling one; or -1 if a path can keep the two kinds apart.
func (q Quotient) pinched() int {
	lines := slices.Concat(q.above, q.poles)
	worst, most := -1, -1
	for i, u := range lines {
		for j, v := range lines {
			k, meets := depth(simplify.Add(u.shift, v.shift))
			if bothLinear := min(i, j) >= len(q.above); u.rises() && !v.rises() && meets && k > most && (k == 0 || !bothLinear) {
				worst, most = i, k
			}
		}
	}
	return worst
}

// at returns q with a value for the variable h.
func (q Quotient) at(h, value *expr.Expr) Quotient {
	put := func(e *expr.Expr) *expr.Expr { return simplify.Subst(e, h, value) }
	if q.factor = put(q.factor); q.whole != nil {
		q.whole = new(q.whole.at(h, value))
	}
	return q.rebased(put).mapped(func(u line) line { return line{put(u.shift), u.slope} })
}

// unpinched moves the path over the poles that would pinch it as h tends to 0. It returns the quotient
// with the new path at h = 0, and the residues passed, which still hold h.
func (q Quotient) unpinched(o decide.Oracle, h *expr.Expr) (Quotient, *expr.Expr) {
	var passed []*expr.Expr
	for {
		limit := q.at(h, expr.Zero)
		at := limit.pinched()
		if at < 0 {
			return limit, simplify.Add(passed...)
		}
		o.Budget.Spend(1000)
		lines := slices.Concat(q.above, q.poles)
		point := lines[at].root()
		passed = append(passed, q.residue(o, point))
		for i, u := range lines {
			if u.at(point).IsZero() {
				if !u.rises() {
					decide.Undecided("an integral whose path is pinched")
				}
				q = q.moved(i)
			}
		}
	}
}
