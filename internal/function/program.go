package function

import (
	"slices"

	"toi/internal/expr"
)

// The body of a lambda is a program, and must stay as it was written: integrate(e*x, x) is not
// e*x^2/2 if e is a parameter. So it is made of inert calls, which have a notation and no rules.

// The inert forms of arithmetic.
var (
	WrittenSum      = Inert("+", expr.Plain)
	WrittenMinus    = Inert("-", expr.Plain)
	WrittenProduct  = Inert("*", expr.Plain)
	WrittenQuotient = Inert("/", expr.Plain)
	WrittenPower    = Inert("^", expr.Plain)
)

// Inert returns a function whose calls are never simplified.
func Inert(name string, notation expr.Notation) *expr.Func {
	return &expr.Func{Name: name, Arity: expr.Variadic, Notation: notation}
}

// A binder has one variable, so lambda([x, y], e) is stored as lambda(parameter(e, y), x).
var (
	lambda    = &expr.Func{Name: "lambda", Arity: expr.Variadic, Binding: 2}
	parameter = &expr.Func{Name: "lambda,", Arity: 2, Binding: 2}
)

// Lambda returns the function of the parameters that has this body.
func Lambda(parameters []*expr.Expr, body *expr.Expr) *expr.Expr {
	if len(parameters) == 0 {
		return lambda.Of(body)
	}
	for _, p := range slices.Backward(parameters[1:]) {
		body = parameter.Of(body, p)
	}
	return lambda.Of(body, parameters[0])
}

// IsLambda reports whether e was made by [Lambda].
func IsLambda(e *expr.Expr) bool { return e.Func() == lambda }

// LambdaParts undoes [Lambda].
func LambdaParts(e *expr.Expr) (parameters []*expr.Expr, body *expr.Expr) {
	for {
		parameters = append(parameters, e.Args()[1:]...)
		if e = e.Arg(0); e.Func() != parameter {
			return parameters, e
		}
	}
}
