package definite

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// A region is a set of values of the parameters that meets only cases with a value.
type region struct {
	seed       *tree // the case from which it grew
	leaves     []*tree
	conditions []*expr.Expr
}

// A wall is an expression whose sign may bound a region: one that was asked for, or the product of
// two, as a^2-1 is for an integral that converges for a > 1 and for a < -1.
type wall struct {
	e     *expr.Expr
	signs []int // in each leaf; 0 where that is open
}

// walls returns two orders in which to try doing without them. The products come first in both.
func (t *tree) walls(leaves []*tree) [2][]wall {
	var single, products []wall
	for _, node := range t.nodes() {
		if node.asked == nil || slices.ContainsFunc(single, func(w wall) bool { return w.e.Equal(node.asked) }) {
			continue
		}
		w := wall{node.asked, make([]int, len(leaves))}
		for i, leaf := range leaves {
			if w.signs[i] = t.assumedSign(w.e, leaf); w.signs[i] == 0 {
				_ = fail.Tolerate(func() { w.signs[i] = leaf.oracle().Sign(w.e) }) // else it is open
			}
		}
		for _, other := range single {
			product := wall{simplify.Expand(t.budget, simplify.Mul(w.e, other.e)), make([]int, len(leaves))}
			for i := range leaves {
				product.signs[i] = w.signs[i] * other.signs[i]
			}
			if len(product.e.Terms()) <= 2 && len(w.e.Terms()) == len(other.e.Terms()) {
				products = append(products, product)
			}
		}
		single = append(single, w)
	}
	asAsked := slices.Concat(products, single)
	slices.Reverse(single)
	return [2][]wall{append(products, single...), asAsked}
}

// assumedSign returns the sign of e that was chosen on the way from t to a leaf, or 0.
func (t *tree) assumedSign(e *expr.Expr, leaf *tree) int {
	for t.asked != nil {
		next, sign := t.below, -1
		if slices.Contains(t.above.nodes(), leaf) {
			next, sign = t.above, 1
		}
		if t.asked.Equal(e) {
			return sign
		}
		t = next
	}
	return 0
}

// isSeed reports whether a leaf of the tree has a value, and is no case that may be empty.
func (t *tree) isSeed(root *tree) bool { return t.isFound() && (t == root || !t.unsampled) }

// widestRegion grows a region from each case that has a value. It returns the one that holds most
// cases, above all of those in which the parameters can be positive.
func (t *tree) widestRegion() (best region) {
	leaves := t.leaves()
	walls := t.walls(leaves)
	positive := t.oracle()
	for _, v := range t.parameters() {
		positive = positive.Assuming(function.Greater.Of(v, expr.Zero))
	}
	worth := map[*tree]int{}
	anyVerified := slices.ContainsFunc(leaves, func(leaf *tree) bool { return leaf.Verified })
	for _, leaf := range leaves {
		switch {
		case anyVerified && !leaf.Verified: // it may well be empty, as where b > a > 0 and 2*b^2 < a^2
		case t.asked != nil && isCompatible(positive.Facts, leaf.known):
			worth[leaf] = len(leaves)
		default:
			worth[leaf] = 1
		}
	}
	most := 0
	for i, seed := range leaves {
		if !seed.isSeed(t) {
			continue
		}
		for _, order := range walls {
			r, total := grow(leaves, i, order, worth), 0
			for _, leaf := range r.leaves {
				total += worth[leaf]
			}
			if total > most {
				best, most = r, total
			}
		}
	}
	return best
}

func isCompatible(known, others *facts.Set) bool {
	for _, fact := range others.List() {
		var outcome facts.Outcome
		if known, outcome = known.With(fact); outcome == facts.Inconsistent {
			return false
		}
	}
	return true
}

// grow starts with all the walls around a seed, and pulls down each that keeps out no bad case.
func grow(leaves []*tree, seed int, walls []wall, worth map[*tree]int) region {
	r := region{seed: leaves[seed]}
	isGood := func(leaf *tree) bool {
		return leaf.isFound() && !slices.ContainsFunc(leaf.Provided, func(c *expr.Expr) bool {
			return !isException(c) && !slices.ContainsFunc(r.seed.Provided, c.Equal)
		})
	}
	within := func(walls []wall) (inside []*tree) {
		for i, leaf := range leaves {
			if !slices.ContainsFunc(walls, func(w wall) bool { return w.signs[i] == -w.signs[seed] }) {
				inside = append(inside, leaf)
			}
		}
		return inside
	}
	loss := func(w wall) (n int) {
		for i, leaf := range leaves {
			if isGood(leaf) && worth[leaf] > 0 && w.signs[i] != w.signs[seed] {
				n++
			}
		}
		return n
	}
	walls = slices.DeleteFunc(slices.Clone(walls), func(w wall) bool { return w.signs[seed] == 0 })
	for _, w := range slices.SortedStableFunc(slices.Values(walls), func(a, b wall) int { return cmp.Compare(loss(b), loss(a)) }) {
		fewer := slices.DeleteFunc(slices.Clone(walls), func(other wall) bool { return other.e == w.e })
		if !slices.ContainsFunc(within(fewer), func(leaf *tree) bool { return !isGood(leaf) }) {
			walls = fewer
		}
	}
	for _, w := range slices.Backward(walls) {
		relation := function.Greater
		if w.signs[seed] < 0 {
			relation = function.Less
		}
		r.conditions = append(r.conditions, proviso.Compared(relation, w.e))
	}
	r.leaves = within(walls)
	r.conditions = append(r.conditions, slices.DeleteFunc(slices.Clone(r.seed.Provided), isException)...)
	return r
}
