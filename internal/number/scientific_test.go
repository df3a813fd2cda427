package number

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestScientificAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		x, digits := math.Ldexp(random.NormFloat64(), random.IntN(400)-200), 1+random.IntN(20)
		if random.IntN(4) == 0 {
			x = math.Pow(10, float64(random.IntN(40)-20)) * (1 - 1e-9) // it may round up to a power of ten
		}
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
		want, _ := strconv.Atoi(exponent)
		if m, e := FromFloat(x).Scientific(digits); m.String() != strings.Replace(mantissa, ".", "", 1) || e != want-digits+1 {
			t.Errorf("%v to %d digits is %ve%d", x, digits, m, e)
		}
	}
}
