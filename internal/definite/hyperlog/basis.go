package hyperlog

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A relation has integers of up to heightBits bits, and must hold to surplusBits more than a chance one would.
const heightBits, surplusBits, guardBits = 20, 80, 40

// The products of these constants span the values of each weight, up to 5 without the letter %i and up to 4 with it.
// They are listed by weight, from 1.
var (
	realConstants    = parser.NewFormula("[[log(2)],[%pi^2],[zeta(3)],[li[4](1/2)],[zeta(5),li[5](1/2)],[li[6](1/2)],[zeta(7),li[7](1/2)]]")
	complexConstants = parser.NewFormula("[[%pi,log(2)],[%catalan],[zeta(3),%i*(li[3]((1-%i)/2)-li[3]((1+%i)/2))]," +
		"[li[4](1/2),psi[3](1/4),%i*(li[4]((1-%i)/2)-li[4]((1+%i)/2))],[zeta(5),li[5](1/2)]]")
)

// basis returns the products of constants that have a weight.
func basis(constants *parser.Formula, weight int) []*expr.Expr {
	products := make([][]*expr.Expr, weight+1)
	products[0] = []*expr.Expr{expr.One}
	for i, list := range constants.Of().Args() {
		for _, c := range list.Args() {
			for w := i + 1; w <= weight; w++ {
				for _, lighter := range products[w-i-1] {
					products[w] = append(products[w], simplify.Mul(c, lighter))
				}
			}
		}
	}
	return products[weight]
}

// recognise writes a value in the basis of its weight.
func (in *integrator) recognise(value mp.Complex, weight int) *expr.Expr {
	if value.Log2Abs() < -float64(in.bits) {
		return expr.Zero
	}
	products, values := basis(in.constants, weight), []mp.Complex{value}
	for _, product := range products {
		values = append(values, in.number(product).Re())
	}
	k := numeric.Relation(in.Budget, values, in.bits, (in.bits-surplusBits)/len(values))
	if k == nil {
		unsupported()
	}
	terms := make([]*expr.Expr, len(products))
	for i, product := range products {
		terms[i] = simplify.Scale(product, k[i+1].Div(k[0]).Neg())
	}
	return simplify.Add(terms...)
}
