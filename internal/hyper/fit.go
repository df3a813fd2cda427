package hyper

import (
	"cmp"
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// MaxShift bounds the distance of one parameter from that of a known function.
const MaxShift = 12

// A Fit gives the unknowns of a pattern values with which its parameters differ from a target's by integers.
type Fit struct {
	Values     []*expr.Expr   // of the unknowns
	Parameters [][]*expr.Expr // of the pattern, in the order of the target's
	Distance   int            // the sum of the differences
}

// Fits returns the ways to pair each list of the pattern, which is linear in the unknowns, with that of
// the target. The nearest comes first.
func Fits(b *budget.Budget, pattern, target [][]*expr.Expr, unknowns []*expr.Expr) (fits []Fit) {
	type slot struct {
		group int
		form  *expr.Expr
	}
	var slots []slot
	chosen := make([][]*expr.Expr, len(target)) // by the place in the target
	for group, forms := range pattern {
		if len(forms) != len(target[group]) {
			return nil
		}
		chosen[group] = make([]*expr.Expr, len(forms))
		for _, form := range forms {
			slots = append(slots, slot{group, form})
		}
	}
	// An unknown is best taken from where it has the smallest coefficient, since the others then follow modulo 1.
	slope := func(s slot) (most float64) {
		for _, term := range s.form.Terms() {
			if c, _ := term.Coefficient().Float64(); !term.IsConstant() {
				most = max(most, math.Abs(c))
			}
		}
		return most
	}
	slices.SortStableFunc(slots, func(s, t slot) int { return cmp.Compare(slope(s), slope(t)) })

	put := func(e *expr.Expr, values []*expr.Expr) *expr.Expr {
		return simplify.Distribute(b, simplify.SubstAll(e, unknowns, values), nil)
	}
	var search func(slots []slot, values []*expr.Expr, distance int)
	search = func(slots []slot, values []*expr.Expr, distance int) {
		if len(slots) == 0 {
			fit := Fit{Values: values, Distance: distance}
			for _, forms := range chosen {
				parameters := make([]*expr.Expr, len(forms))
				for i, form := range forms {
					parameters[i] = put(form, values)
				}
				fit.Parameters = append(fit.Parameters, parameters)
			}
			fits = append(fits, fit)
			return
		}
		s, places := slots[0], target[slots[0].group]
		form := put(s.form, values)
		for i, wanted := range places {
			isFree := func(j int) bool { return chosen[s.group][j] == nil }
			if !isFree(i) || i > 0 && isFree(i-1) && places[i-1].Equal(wanted) {
				continue
			}
			b.Spend(10)
			difference := simplify.Sub(form, wanted)
			chosen[s.group][i] = s.form
			if at := slices.IndexFunc(unknowns, difference.Has); at >= 0 {
				c0, c1, _ := algebra.Linear(b, difference, unknowns[at])
				next := slices.Clone(values)
				for j := range next {
					next[j] = simplify.Distribute(b, simplify.Subst(next[j], unknowns[at], simplify.Div(c0, simplify.Neg(c1))), nil)
				}
				search(slots[1:], next, distance)
			} else if k, ok := difference.Int(); ok && max(k, -k) <= MaxShift {
				search(slots[1:], values, distance+max(k, -k))
			}
			chosen[s.group][i] = nil
		}
	}
	search(slots, unknowns, 0)
	slices.SortStableFunc(fits, func(f, g Fit) int { return f.Distance - g.Distance })
	return fits
}
