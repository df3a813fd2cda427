package suite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"toi/internal/budget"
	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// diverges is the reference of an integral that has no value.
const diverges = "diverges"

// lastResult is an [eval.Output] that keeps only the result of the last statement.
type lastResult struct{ *eval.Result }

func (*lastResult) Begin(int, parser.Statement) {}
func (*lastResult) Print(string)                {}
func (*lastResult) Note(string)                 {}
func (l *lastResult) Finish(r *eval.Result)     { l.Result = r }

// statements returns what a user would type for a definite integral.
func (in integral) statements(mode integrate.Mode) string {
	var text strings.Builder
	for _, fact := range in.facts.List() {
		fmt.Fprintf(&text, "assume(%s)$\n", render.Verbatim(fact))
	}
	command := "integrate"
	if mode != integrate.Everything {
		command = "table_integrate"
	}
	fmt.Fprintf(&text, "%s(%s,%s,%s,%s);\n", command, render.Verbatim(in.f), in.x.Name(), render.Verbatim(in.limits[0]), render.Verbatim(in.limits[1]))
	return text.String()
}

// definite runs a definite integral as a statement, and compares its value with the reference.
func (r runner) definite(ctx context.Context, b *budget.Budget, in integral, row *Row) {
	var last lastResult
	session := commands.New(eval.Config{}, &last)
	err := session.LoadTables(r.TableFiles, "")
	if err == nil {
		err = session.Run(ctx, strings.NewReader(in.statements(r.Mode)))
	}
	if err == nil && last.Result != nil {
		err = last.Err
	}
	switch {
	case ctx.Err() != nil:
		row.Why = "clock"
	case err != nil && strings.Contains(err.Error(), "internal error"):
		row.Verdict, row.Why = Crashed, err.Error()
	case err != nil && !strings.Contains(err.Error(), "divergent"):
		row.Why = "error: " + err.Error()
	case err != nil || slices.Contains([]*expr.Expr{expr.Inf, expr.Minf, expr.Infinity, expr.Und, expr.Ind}, last.Value):
		row.Answer, row.Verdict = diverges, GradeA
		if row.Reference != diverges && row.Reference != "" {
			row.Verdict, row.Why = Wrong, "the reference is "+row.Reference
		}
	case last.Integrals.Missed:
		row.Why = "declined"
	default:
		row.Answer = render.Text(last.Value)
		row.Verdict, row.Why = in.gradeValue(b, last.Result, row)
	}
}

// gradeValue compares a finite value with the reference, for all parameters that the facts allow.
func (in integral) gradeValue(b *budget.Budget, result *eval.Result, row *Row) (Verdict, string) {
	switch {
	case row.Reference == diverges:
		return Wrong, "the integral diverges"
	case row.Reference == "" && result.Integrals.Unverified:
		return Unchecked, ""
	case row.Reference == "":
		return GradeA, ""
	}
	reference, err := in.converter.Expr(row.Reference)
	if err != nil {
		return Unreadable, "in the reference: " + err.Error()
	}
	// Two constants are equal if one times x is an antiderivative of the other.
	switch check := verify.Antiderivative(b, simplify.Mul(result.Value, in.x), reference, in.x, in.facts); check.Verdict {
	case verify.Verified:
		return row.grade(render.Verbatim(result.Value))
	case verify.Refuted:
		return Wrong, "at " + check.Point.String()
	case verify.Undecided:
	}
	return Unchecked, ""
}
