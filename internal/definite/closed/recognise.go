package closed

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// Polylogarithms obey too many identities to apply by rule, but their sums are often rational
// combinations of a few constants of the same weight. Such a combination is found from searchBits bits
// of the value, and then confirmed to three times as many.
const (
	searchBits = 192
	maxHeight  = 14 // the bits of the largest integer in a relation
)

// bases holds the constants of the weights 2, 3 and 4.
var bases = []*parser.Formula{
	parser.NewFormula("[%pi^2, log(2)^2, %pi*log(2), %catalan, log(2)*log(3), log(3)^2, log(sqrt(2)+1)^2, %pi*log(sqrt(2)+1), %pi*log(sqrt(3)+2), log(%phi)^2]"),
	parser.NewFormula("[zeta(3), %pi^3, %pi^2*log(2), %pi*log(2)^2, log(2)^3, %pi*%catalan, %catalan*log(2)]"),
	parser.NewFormula("[%pi^4, %pi^2*log(2)^2, log(2)^4, zeta(3)*log(2), %pi*zeta(3), %pi^3*log(2), %catalan^2, li[4](1/2)]"),
}

// recognise replaces a real constant that holds polylogarithms by a combination of familiar ones.
func (s shortener) recognise(e *expr.Expr) *expr.Expr {
	weight := 0
	e.Walk(func(part *expr.Expr) bool {
		if part.Func() == function.Polylog {
			n, _ := part.Arg(0).Int()
			weight = max(weight, n)
		}
		return true
	})
	if weight < 2 || weight-2 >= len(bases) || !e.IsConstant() || e.Find(mayBeTiny) != nil {
		return e
	}
	constants := []*expr.Expr{e, expr.One, expr.Pi, function.Log.Of(expr.Two)}
	constants = append(constants, bases[weight-2].Of().Args()...)
	var values []mp.Complex
	for _, c := range constants {
		v, ok := approx.Precise(s.Budget, c, nil, searchBits+16)
		if !ok || v.Log2Abs() > maxHeight {
			return e
		}
		values = append(values, v.Re())
	}
	k := numeric.Relation(s.Budget, values, searchBits, maxHeight)
	if k == nil {
		return e
	}
	var terms []*expr.Expr
	for i, c := range constants[1:] {
		terms = append(terms, simplify.Scale(c, k[i+1].Div(k[0]).Neg()))
	}
	if guess := simplify.Add(terms...); cost(guess).Less(cost(e)) && s.agreeClosely(e, guess) {
		return guess
	}
	return e
}

func (s shortener) agreeClosely(a, b *expr.Expr) bool {
	u, ok := approx.Precise(s.Budget, a, nil, 3*searchBits+2*maxHeight)
	v, alsoOK := approx.Precise(s.Budget, b, nil, 3*searchBits+2*maxHeight)
	return ok && alsoOK && u.Sub(v).Log2Abs() < -3*searchBits
}

// mayBeTiny reports whether a part can hide something that is too small for the search to notice.
func mayBeTiny(e *expr.Expr) bool {
	const plainBits = 40
	r, _ := e.Rat()
	n, isNumber := e.Exponent().Float64()
	familiar := []*expr.Func{
		function.Polylog, function.Log, function.Zeta, function.Psi, function.Abs, function.Sin, function.Cos,
		function.Asin, function.Acos, function.Atan, function.Atan2, function.Asinh, function.Acosh, function.Atanh, function.Acoth,
	}
	return r.BitLen() > plainBits || isNumber && math.Abs(n) > maxHeight || !isNumber && e.Exponent().FreeOf(expr.I) ||
		e.Kind() == expr.Call && !slices.Contains(familiar, e.Func())
}
