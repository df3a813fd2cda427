package expr

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// The symbols with a fixed meaning. There is one node for each, so == may be used on them.
var (
	E          = constant("%e", Positive)
	Pi         = constant("%pi", Positive)
	I          = constant("%i", NonZero)
	EulerGamma = constant("%gamma", Positive)
	Phi        = constant("%phi", Positive)
	Catalan    = constant("%catalan", Positive)
	Inf        = constant("inf", Positive)
	Minf       = constant("minf", Negative)
	Infinity   = constant("infinity", NonZero) // infinite in size, in any direction
	Und        = constant("und", 0)            // undefined
	Ind        = constant("ind", 0)            // indefinite but bounded
	True       = constant("true", 0)
	False      = constant("false", 0)

	constants = []*Expr{E, Pi, I, EulerGamma, Phi, Catalan, Inf, Minf, Infinity, Und, Ind, True, False}
)

func constant(name string, traits Traits) *Expr {
	e := new(leafNode).set(Symbol, traits, leaf{name: name})
	e.setLeafHash(hashString(name))
	return e
}

// Bool returns [True] or [False].
func Bool(b bool) *Expr {
	if b {
		return True
	}
	return False
}

// RootVariable is %r, the complex variable that a sum over the roots of a polynomial binds.
var RootVariable = variable("%r", 0)

// Sym returns the constant of that name, or else a real variable.
func Sym(name string) *Expr {
	if i := bits.TrailingZeros64(symbolBit(name)); i < len(letters) {
		return &letterNodes[i].node
	}
	if at := slices.IndexFunc(constants, func(c *Expr) bool { return c.name == name }); at >= 0 {
		return constants[at]
	}
	if name == RootVariable.name {
		return RootVariable
	}
	return variable(name, Real)
}

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// The variables of one letter, which are most, have one node each.
var letterNodes = func() *[len(letters)]leafNode {
	nodes := new([len(letters)]leafNode)
	for i := range nodes {
		nodes[i].setVariable(letters[i:i+1], Real)
	}
	return nodes
}()

func variable(name string, traits Traits) *Expr { return new(leafNode).setVariable(name, traits) }

func (n *leafNode) setVariable(name string, traits Traits) *Expr {
	e := n.set(Symbol, traits, leaf{name: name})
	e.symbols = symbolBit(name)
	e.setLeafHash(hashString(name))
	return e
}

// freshNames are those of the variables that Fresh makes first.
var freshNames = [...]string{"%t", "%u", "%v", "%y", "%z", "%s"}

// Fresh returns a variable that occurs in none of the expressions, for a change of variable.
// The simplifier trusts its traits: [Positive] for %e^x, [Real] for sin(x), 0 for a complex value.
func Fresh(traits Traits, avoid ...*Expr) *Expr {
	for i := 0; ; i++ {
		var v *Expr
		if i < len(freshNames) {
			v = variable(freshNames[i], traits)
		} else {
			v = variable("%t"+strconv.Itoa(i), traits)
		}
		if !slices.ContainsFunc(avoid, func(e *Expr) bool { return e.hasVariable(v) }) {
			return v
		}
	}
}

// Each letter and each of the first fresh variables has a bit of its own in Expr.symbols, so that
// FreeOf needs no walk for them. All other names share the remaining bits.
const (
	ownBits    = len(letters) + len(freshNames)
	sharedBits = 64 - ownBits
)

func symbolBit(name string) uint64 {
	switch {
	case len(name) == 1 && 'a' <= name[0] && name[0] <= 'z':
		return 1 << (name[0] - 'a')
	case len(name) == 1 && 'A' <= name[0] && name[0] <= 'Z':
		return 1 << (26 + name[0] - 'A')
	}
	if i := slices.Index(freshNames[:], name); i >= 0 {
		return 1 << (len(letters) + i)
	}
	sum := 0
	for i := range len(name) {
		sum += int(name[i])
	}
	return 1 << (ownBits + sum%sharedBits)
}

func (e *Expr) hasVariable(v *Expr) bool {
	switch {
	case e.symbols&v.symbols == 0:
		return false
	case v.symbols < 1<<ownBits:
		return true
	case e.kind == Symbol:
		return e.name == v.name
	}
	return slices.ContainsFunc(e.scopeOf(v), func(arg *Expr) bool { return arg.hasVariable(v) })
}

// IsVariable reports whether e is a symbol other than a constant such as %pi.
func (e *Expr) IsVariable() bool { return e.kind == Symbol && e.symbols != 0 }

// IsConstant reports whether e holds no free variable.
func (e *Expr) IsConstant() bool { return e.symbols == 0 }

// Has reports whether part is a node of the tree e.
func (e *Expr) Has(part *Expr) bool { return part.symbols&^e.symbols == 0 && e.has(part) }

func (e *Expr) has(part *Expr) bool {
	switch {
	case part.IsVariable():
		return part.symbols < 1<<ownBits || e.hasVariable(part)
	case e.size <= part.size:
		return e.Equal(part)
	}
	return slices.ContainsFunc(e.scopeOf(part), func(arg *Expr) bool { return arg.Has(part) })
}

// FreeOf reports whether part does not occur in e. It repeats the first test of [Expr.Has], so that both are inlined.
func (e *Expr) FreeOf(part *Expr) bool { return part.symbols&^e.symbols != 0 || !e.has(part) }

// Count returns the number of places in e at which part stands.
func (e *Expr) Count(part *Expr) (n int) {
	if e.Equal(part) {
		return 1
	}
	for _, arg := range e.args {
		n += arg.Count(part)
	}
	return n
}

// Walk calls visit on e and, each time that returns true, on the operands of the node.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.args {
			arg.Walk(visit)
		}
	}
}

// Find returns the first node of e, from the top down, that satisfies is, or nil.
func (e *Expr) Find(is func(*Expr) bool) *Expr {
	if is(e) {
		return e
	}
	for _, arg := range e.args {
		if found := arg.Find(is); found != nil {
			return found
		}
	}
	return nil
}

// Variables returns the free variables in the expressions, sorted by name.
func Variables(exprs ...*Expr) []*Expr {
	var found []*Expr
	var seen uint64 // of the bits that belong to one name
	for _, e := range exprs {
		e.Walk(func(node *Expr) bool {
			if node.symbols&^seen == 0 {
				return false
			}
			if v := node.Bound(); v != nil {
				inner := slices.DeleteFunc(Variables(node.args[0]), func(w *Expr) bool { return w.name == v.name })
				found = slices.Concat(found, inner, Variables(node.args[2:]...))
				return false
			}
			if node.kind == Symbol {
				found = append(found, node)
				seen |= node.symbols & (1<<ownBits - 1)
			}
			return true
		})
	}
	slices.SortFunc(found, func(a, b *Expr) int { return strings.Compare(a.name, b.name) })
	return slices.CompactFunc(found, (*Expr).Equal)
}

// MayShareVariable reports whether some variable may occur in both e and f. It is exact for
// variables whose name is one letter, and otherwise errs towards true.
func (e *Expr) MayShareVariable(f *Expr) bool { return e.symbols&f.symbols != 0 }
