package closed

import (
	"math/big"
	"testing"

	"toi/internal/approx"
	"toi/internal/parser"
)

func TestRelationFindsMachinsFormula(t *testing.T) {
	var values []*big.Int
	for _, c := range parser.MustExpr("[%pi, atan(1/5), atan(1/239), log(2), 1]").Args() {
		v, _ := approx.Precise(nil, c, nil, searchBits+16)
		re, _ := v.Ldexp(searchBits).Parts()
		n, _ := re.Int(nil)
		values = append(values, n)
	}
	k := relation(nil, values)
	for i, want := range []int64{1, -16, 4, 0, 0} {
		if got := k[i].Int64() * int64(k[0].Sign()); got != want {
			t.Fatalf("the relation is %v", k)
		}
	}
}
