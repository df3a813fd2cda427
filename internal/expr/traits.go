package expr

// Traits are what is known of a value from its form alone, wherever it is defined.
// Package facts knows more, from what the user has assumed.
type Traits uint8

// The traits. Each holds the bits of those that it implies.
const (
	Real        Traits = 1
	NonZero     Traits = 2
	NonNegative        = 4 | Real
	NonPositive        = 8 | Real
	Integer            = 16 | Real
	Positive           = NonNegative | NonZero
	Negative           = NonPositive | NonZero
)

// Has reports whether t includes all of want.
func (t Traits) Has(want Traits) bool { return t&want == want }

// Traits returns what is known of e.
func (e *Expr) Traits() Traits { return e.traits }

// Is reports whether e is known to have the traits.
func (e *Expr) Is(want Traits) bool { return e.traits.Has(want) }

func signTraits(sign int) Traits {
	return [...]Traits{Negative, NonNegative | NonPositive, Positive}[sign+1]
}

func (e *Expr) inferTraits() Traits { return InferTraits(e, (*Expr).Traits) }

// InferTraits returns the traits of the compound expression e, given those of its operands.
func InferTraits(e *Expr, of func(*Expr) Traits) Traits {
	switch e.kind {
	case Sum:
		return sumTraits(e.args, of)
	case Product:
		t := of(e.args[0])
		for _, factor := range e.args[1:] {
			t = productTraits(t, of(factor))
		}
		return t
	case Power:
		return powerTraits(of(e.args[0]), e.args[1], of(e.args[1]))
	case Call:
		if e.fn.Traits != nil {
			return e.fn.Traits(e.args, of)
		}
	}
	return 0
}

func sumTraits(terms []*Expr, of func(*Expr) Traits) Traits {
	all, some := ^NonZero, Traits(0)
	for _, term := range terms {
		t := of(term)
		all, some = all&t, some|t
	}
	if all.Has(NonNegative) || all.Has(NonPositive) {
		all |= some & NonZero
	}
	return all
}

func productTraits(a, b Traits) Traits {
	t := a & b & (Integer | NonZero)
	if a.Has(NonNegative) && b.Has(NonNegative) || a.Has(NonPositive) && b.Has(NonPositive) {
		t |= NonNegative
	}
	if a.Has(NonNegative) && b.Has(NonPositive) || a.Has(NonPositive) && b.Has(NonNegative) {
		t |= NonPositive
	}
	return t
}

func powerTraits(base Traits, exponent *Expr, power Traits) Traits {
	t := base & NonZero
	if power.Has(Negative) {
		t |= NonZero
	}
	if base.Has(Integer) && power.Has(Integer|NonNegative) {
		t |= Integer
	}
	switch {
	case base.Has(NonNegative) && power.Has(Real):
		return t | NonNegative
	case !base.Has(Real) || !power.Has(Integer):
		return t
	case exponent.kind != Number:
		return t | Real
	case exponent.rat.IsEven():
		return t | NonNegative
	}
	return t | base&NonPositive
}
