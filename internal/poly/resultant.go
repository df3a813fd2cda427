package poly

// Resultant returns the resultant of p and q with respect to v.
func Resultant(p, q Poly, v Var) Poly {
	resultant, _ := Subresultants(p, q, v)
	return resultant
}

// Subresultants returns the resultant of p and q in v, and their subresultant remainder sequence: p
// and q, the one of higher degree first, and the nonzero remainders.
func Subresultants(p, q Poly, v Var) (resultant Poly, sequence []Poly) {
	r := ringOf(p, q)
	if p.IsZero() || q.IsZero() {
		return Poly{ring: r}, nil
	}
	odd := func() bool { return p.Degree(v)*q.Degree(v)%2 == 1 }
	negate := false
	if p.Degree(v) < q.Degree(v) {
		p, q, negate = q, p, odd()
	}
	sequence = []Poly{p, q}
	g, h := r.Int(1), r.Int(1)
	for q.Degree(v) > 0 {
		drop := p.Degree(v) - q.Degree(v)
		negate = negate != odd()
		p, q = q, p.PseudoRem(q, v).Quo(g.Mul(h.Pow(drop)))
		if q.IsZero() {
			return Poly{ring: r}, sequence
		}
		sequence, g = append(sequence, q), p.Lead(v)
		h = powerRatio(g, h, drop)
	}
	if resultant = powerRatio(q, h, p.Degree(v)); negate {
		resultant = resultant.Neg()
	}
	return resultant, sequence
}

// powerRatio returns g^n / h^(n-1).
func powerRatio(g, h Poly, n int) Poly {
	if n == 0 {
		return h
	}
	return g.Pow(n).Quo(h.Pow(n - 1))
}
