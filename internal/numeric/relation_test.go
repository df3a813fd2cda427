package numeric

import (
	"fmt"
	"testing"

	"toi/internal/numeric/mp"
)

func TestRelation(t *testing.T) {
	log := func(z complex128) mp.Complex { return mp.New(z, 256).Log() }
	for want, values := range map[string][]mp.Complex{
		"[1 -3 -2]":   {log(72), log(2), log(3)},
		"[4 -2 -1]":   {log(1 + 1i), log(2), log(-1)},
		"[1 -16 4 0]": {mp.New(0, 256).Pi(), log(5 + 1i).Im(), log(239 + 1i).Im(), log(2)}, // Machin's formula
		"[]":          {log(5), log(2), log(3)},
	} {
		k := Relation(nil, values, 192, 14)
		if k != nil && k[0].Sign() < 0 {
			for i := range k {
				k[i] = k[i].Neg()
			}
		}
		if got := fmt.Sprint(k); got != want {
			t.Errorf("the relation is %s, want %s", got, want)
		}
	}
}
