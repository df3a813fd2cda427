package render

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func TestMathML(t *testing.T) {
	for text, want := range map[string]string{
		"-sqrt(x1)/2":    "<mrow><mo>−</mo><mfrac><msqrt><msub><mi>x</mi><mn>1</mn></msub></msqrt><mn>2</mn></mfrac></mrow>",
		"(alpha-1)^%pi":  "<msup><mrow><mo>(</mo><mrow><mi>α</mi><mo>−</mo><mn>1</mn></mrow><mo>)</mo></mrow><mi>π</mi></msup>",
		"bessel_j(v,x)":  "<mrow><msub><mi>J</mi><mi>v</mi></msub><mrow><mo>(</mo><mi>x</mi><mo>)</mo></mrow></mrow>",
		"floor(x) < y":   "<mrow><mrow><mo>⌊</mo><mi>x</mi><mo>⌋</mo></mrow><mo>&lt;</mo><mi>y</mi></mrow>",
		`"<img src=x>&"`: "<mtext>&lt;img src=x&gt;&amp;</mtext>",
	} {
		if got := strings.ReplaceAll(MathML(parser.MustExpr(text)), ` stretchy="false"`, ""); !strings.HasSuffix(got, `"block">`+want+"</math>") {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

type xmlNode struct {
	XMLName  xml.Name
	Text     string    `xml:",chardata"`
	Children []xmlNode `xml:",any"`
}

// fault returns the name of an element with the wrong number of children, or a token that is left over from TeX.
func (n xmlNode) fault() string {
	counts := map[string]int{"mfrac": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3}
	if want, ok := counts[n.XMLName.Local]; ok && len(n.Children) != want || n.XMLName.Local == "mo" && n.Text == "" {
		return n.XMLName.Local
	}
	if n.XMLName.Local != "mtext" && (strings.ContainsAny(n.Text, `\#^}`) || slices.Contains(strings.Fields("left right mathrm middle frac"), n.Text)) {
		return n.Text
	}
	for _, child := range n.Children {
		if fault := child.fault(); fault != "" {
			return fault
		}
	}
	return ""
}

func TestMathMLIsWellFormed(t *testing.T) {
	var all []*expr.Expr
	for _, c := range typeset {
		all = append(all, parser.MustExpr(c[0]))
	}
	for _, f := range function.All() {
		call := f.Unsimplified(slices.Repeat([]*expr.Expr{expr.Sym("u")}, max(f.Arity, 1))...)
		all = append(all, call, simplify.PowInt(call, 3))
	}
	for _, e := range all {
		var root xmlNode
		if err := xml.Unmarshal([]byte(MathML(e, function.Less.Of(e, e))), &root); err != nil || root.fault() != "" {
			t.Errorf("%s: %v %s in %s", Text(e), err, root.fault(), MathML(e))
		}
	}
}
