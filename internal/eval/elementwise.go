package eval

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/matrix"
	"toi/internal/simplify"
)

// IsList reports whether e is a list.
func IsList(e *expr.Expr) bool { return e.Kind() == expr.List }

// IsMatrix reports whether e is a matrix.
func IsMatrix(e *expr.Expr) bool { return e.Func() == function.Matrix }

// IsCollection reports whether e is a list, or a matrix, which is one of rows.
func IsCollection(e *expr.Expr) bool { return IsList(e) || IsMatrix(e) }

// IsEquation reports whether e is a = b.
func IsEquation(e *expr.Expr) bool { return e.Func() == function.Equals }

// Elementwise applies f to args, item by item where some are lists or matrices, and side by side where
// some are equations.
func (s *Evaluator) Elementwise(args []*expr.Expr, f func([]*expr.Expr) *expr.Expr) *expr.Expr {
	isLike := IsCollection
	if !slices.ContainsFunc(args, IsCollection) {
		isLike = IsEquation
	}
	at := slices.IndexFunc(args, isLike)
	if at < 0 {
		for i, arg := range args {
			s.Budget.Spend(cost(arg))
			if other := s.atPrecision(arg); other != arg {
				args = slices.Clone(args)
				args[i] = other
			}
		}
		value := f(args)
		s.Budget.Spend(cost(value)) // small operands, as in n!, may give a number that takes long
		return value
	}
	if matrix := slices.IndexFunc(args, IsMatrix); matrix >= 0 {
		at = matrix
	}
	for _, arg := range args {
		if isLike(arg) {
			checkSameSize(args[at], arg)
		}
	}
	results := make([]*expr.Expr, len(args[at].Args()))
	for i := range results {
		items := slices.Clone(args)
		for j, arg := range args {
			if isLike(arg) {
				items[j] = arg.Arg(i)
			}
		}
		results[i] = s.Elementwise(items, f)
	}
	return simplify.Rebuild(args[at], results)
}

func checkSameSize(a, b *expr.Expr) {
	if IsMatrix(a) && IsMatrix(b) {
		if m, n := matrix.Of(a).Size(), matrix.Of(b).Size(); m != n {
			refuse("the matrices differ in size: %v and %v; their product is written A . B", m, n)
		}
	}
	if len(a.Args()) != len(b.Args()) {
		refuse("the lists differ in length: %d and %d items", len(a.Args()), len(b.Args()))
	}
}

// cost is roughly the number of steps that arithmetic takes on an operand.
func cost(e *expr.Expr) int {
	coefficient, _ := e.Coefficient().Rat()
	return 1 + len(e.Args()) + coefficient.BitLen()/16 + 4*e.Coefficient().Digits()
}

// Each applies f to e, or to the items of a list, the entries of a matrix or the sides of an equation.
func (s *Evaluator) Each(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	return s.Elementwise([]*expr.Expr{e}, func(args []*expr.Expr) *expr.Expr { return f(args[0]) })
}

// spread carries out the arithmetic on lists and matrices that have been put into e.
func (s *Evaluator) spread(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		f, args := part.Func(), part.Args()
		if IsList(part) || f != nil && (f.Value == nil || len(args) != 1) || !slices.ContainsFunc(args, IsCollection) {
			return part
		}
		return s.Elementwise(args, func(args []*expr.Expr) *expr.Expr { return simplify.Rebuild(part, args) })
	})
}
