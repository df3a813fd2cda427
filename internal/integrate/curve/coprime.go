package curve

import (
	"slices"

	"toi/internal/poly"
)

// coprime returns the same product, up to a constant, over pairwise coprime, square-free bases.
func coprime(powers Powers) Powers {
	var done Powers
	todo := slices.Clone(powers)
	slices.Reverse(todo)
next:
	for len(todo) > 0 {
		p := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !p.Base.Has(T) {
			continue
		}
		if p.Degree() > 1 && p.Base.IsAlgebraic() {
			if g := gcd(p.Base, p.Base.Diff(T)); g.Has(T) {
				todo = append(todo, Power{Base: g, Exp: p.Exp}, Power{Base: quotient(p.Base, g), Exp: p.Exp})
				continue
			}
		}
		for i, q := range done {
			if g := gcd(q.Base, p.Base); g.Has(T) {
				done[i] = Power{Base: g, Exp: p.Exp.Add(q.Exp)}
				todo = append(todo, Power{Base: quotient(p.Base, g), Exp: p.Exp}, Power{Base: quotient(q.Base, g), Exp: q.Exp})
				continue next
			}
		}
		done = append(done, p)
	}
	return done
}

// gcd returns the gcd in T, by the relations of the ring too.
func gcd(p, q poly.Poly) poly.Poly {
	switch {
	case p.Equal(q):
		return p
	case !p.IsAlgebraic() && !q.IsAlgebraic():
		return poly.GCD(p, q)
	}
	g := p.Uni(T).GCD(q.Uni(T))
	if g.Degree() == p.Degree(T) {
		return p
	}
	return primitive(g)
}

func quotient(p, divisor poly.Poly) poly.Poly { return primitive(p.Uni(T).Quo(divisor.Uni(T))) }

// primitive returns the simplest multiple of u.
func primitive(u poly.Uni) poly.Poly { return u.Frac(T).Num().PrimitivePart(T) }
