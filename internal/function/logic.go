package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/simplify"
)

// Comparisons and predicates stay as they are written, as in Maxima; [Decide] gives their truth.
var (
	Equals       = relation("=")
	NotEquals    = relation("#")
	Less         = relation("<")
	LessEqual    = relation("<=")
	Greater      = relation(">")
	GreaterEqual = relation(">=")
	Equal        = &expr.Func{Name: "equal", Arity: 2}
	NotEqual     = &expr.Func{Name: "notequal", Arity: 2}

	Integerp = &expr.Func{Name: "integerp", Arity: 1}
	Evenp    = &expr.Func{Name: "evenp", Arity: 1}
	Oddp     = &expr.Func{Name: "oddp", Arity: 1}
	Numberp  = &expr.Func{Name: "numberp", Arity: 1}

	And = &expr.Func{Name: "and", Arity: expr.Variadic, Notation: expr.Connective}
	Or  = &expr.Func{Name: "or", Arity: expr.Variadic, Notation: expr.Connective}
	Not = &expr.Func{Name: "not", Arity: 1, Notation: expr.Negation}
	// If takes condition, value, condition, value, ..., and last the value for all other cases.
	If = &expr.Func{Name: "if", Arity: expr.Variadic, Notation: expr.Conditional}
)

func relation(name string) *expr.Func {
	return &expr.Func{Name: name, Arity: 2, Notation: expr.Relation}
}

func init() {
	And.Simplify = func(args []*expr.Expr) *expr.Expr { return connect(And, expr.True, expr.False, args) }
	Or.Simplify = func(args []*expr.Expr) *expr.Expr { return connect(Or, expr.False, expr.True, args) }
	Not.Simplify = func(args []*expr.Expr) *expr.Expr { return negate(args[0]) }
	If.Decide = func(condition *expr.Expr) (holds, decided bool) { return Decide(condition, ByForm).split() }
	If.Simplify = func(args []*expr.Expr) *expr.Expr {
		return simplify.Branch(If, args, func(e *expr.Expr) *expr.Expr { return e }, If.Decide)
	}
	for _, f := range []*expr.Func{
		Equals, NotEquals, Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual,
		Integerp, Evenp, Oddp, Numberp, And, Or, Not, If,
	} {
		register(f)
	}
}

// connect flattens a conjunction or disjunction, and drops the operands that change nothing.
func connect(op *expr.Func, neutral, deciding *expr.Expr, args []*expr.Expr) *expr.Expr {
	var kept []*expr.Expr
	for _, arg := range args {
		operands := []*expr.Expr{arg}
		if arg.Func() == op {
			operands = arg.Args()
		}
		for _, operand := range operands {
			if operand == deciding {
				return deciding
			}
			if operand != neutral && !slices.ContainsFunc(kept, operand.Equal) {
				kept = append(kept, operand)
			}
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return op.Unsimplified(kept...)
}

// negate returns the opposite of a condition if that can be written without "not".
func negate(condition *expr.Expr) *expr.Expr {
	switch {
	case condition == expr.True || condition == expr.False:
		return expr.Bool(condition == expr.False)
	case condition.Func() == Not:
		return condition.Arg(0)
	}
	for _, pair := range [...][2]*expr.Func{{Equals, NotEquals}, {Equal, NotEqual}, {Less, GreaterEqual}, {Greater, LessEqual}} {
		if at := slices.Index(pair[:], condition.Func()); at >= 0 {
			return pair[1-at].Of(condition.Args()...)
		}
	}
	return nil
}

// Branch is [simplify.Branch] for an "if".
func Branch(args []*expr.Expr, f func(*expr.Expr) *expr.Expr, decide func(*expr.Expr) Truth) *expr.Expr {
	return simplify.Branch(If, args, f, func(condition *expr.Expr) (holds, decided bool) { return decide(condition).split() })
}

func (t Truth) split() (holds, decided bool) { return t == Yes, t != Unknown }

// Truth is the value of a condition that may be open.
type Truth int8

// The truth values, ordered so that "and" is the minimum, "or" the maximum, and "not" the negative.
const (
	No Truth = iota - 1
	Unknown
	Yes
)

func truth(yes, no bool) Truth {
	switch {
	case yes:
		return Yes
	case no:
		return No
	}
	return Unknown
}

// ByForm returns the traits of e that need no assumption.
func ByForm(e *expr.Expr) expr.Traits { return e.Traits() }

// Decide returns the truth of a condition, given a source of traits. Both = and equal compare
// values. An order holds only between real values.
func Decide(condition *expr.Expr, of func(*expr.Expr) expr.Traits) Truth {
	args := condition.Args()
	switch op := condition.Func(); op {
	case And, Or:
		return Connect(condition, func(operand *expr.Expr) Truth { return Decide(operand, of) })
	case Not:
		return -Decide(args[0], of)
	case Equals, Equal:
		return isZero(difference(args[0], args[1], of))
	case NotEquals, NotEqual:
		return -isZero(difference(args[0], args[1], of))
	case Greater, GreaterEqual:
		return exceeds(difference(args[0], args[1], of), op == Greater)
	case Less, LessEqual:
		return exceeds(difference(args[1], args[0], of), op == Less)
	case Integerp:
		return isInteger(args[0], of)
	case Evenp:
		return isInteger(half(args[0]), of)
	case Oddp:
		return isInteger(half(simplify.Add(args[0], expr.One)), of)
	case Numberp:
		return truth(args[0].IsNumeric(), true)
	}
	return truth(condition == expr.True, condition == expr.False)
}

// Connect returns the truth of a conjunction or a disjunction from that of its operands.
func Connect(condition *expr.Expr, decide func(*expr.Expr) Truth) Truth {
	deciding := truth(condition.Func() == Or, true)
	result := -deciding
	for _, operand := range condition.Args() {
		switch decide(operand) {
		case deciding:
			return deciding
		case Unknown:
			result = Unknown
		}
	}
	return result
}

// difference returns the traits of a - b, either of which may be infinite.
func difference(a, b *expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	above, below := infiniteSign(a, of), infiniteSign(b, of)
	switch {
	case above == 0 && below == 0:
		return of(simplify.Sub(a, b))
	case !of(a).Has(expr.Real) || !of(b).Has(expr.Real) || above == 0 && isUnbounded(a) || below == 0 && isUnbounded(b):
		return 0
	}
	return expr.Int(above - below).Traits()
}

func isUnbounded(e *expr.Expr) bool { return e.Has(expr.Inf) || e.Has(expr.Minf) }

// infiniteSign returns 1 or -1 if e is a multiple of inf or minf, plus something finite; and else 0.
func infiniteSign(e *expr.Expr, of func(*expr.Expr) expr.Traits) (sign int) {
	for _, term := range e.Terms() {
		switch isInfinite := slices.Contains(term.Factors(), expr.Inf) || slices.Contains(term.Factors(), expr.Minf); {
		case !isInfinite:
		case sign >= 0 && of(term).Has(expr.Positive):
			sign = 1
		case sign <= 0 && of(term).Has(expr.Negative):
			sign = -1
		default:
			return 0
		}
	}
	return sign
}

func isZero(t expr.Traits) Truth {
	return truth(t.Has(expr.NonNegative|expr.NonPositive), t.Has(expr.NonZero))
}

func exceeds(difference expr.Traits, strictly bool) Truth {
	if strictly {
		return truth(difference.Has(expr.Positive), difference.Has(expr.NonPositive))
	}
	return truth(difference.Has(expr.NonNegative), difference.Has(expr.Negative))
}

// isInteger also knows that an integer plus a fraction is none, and that %pi is none.
func isInteger(e *expr.Expr, of func(*expr.Expr) expr.Traits) Truth {
	if of(e).Has(expr.Integer) {
		return Yes
	}
	first := e.Terms()[0]
	return truth(false, e.IsConstant() && e.Kind() <= expr.Symbol ||
		first.Kind() == expr.Number && !first.Is(expr.Integer) && of(simplify.Sub(e, first)).Has(expr.Integer))
}

// half halves each term of e.
func half(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Sum {
		return simplify.Map(e, half)
	}
	return simplify.Mul(e, expr.Half)
}
