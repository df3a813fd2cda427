package export

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
)

// sympyName writes a name bare only if it cannot be one of the many that SymPy defines.
func sympyName(name string) string {
	const greek = " alpha delta epsilon eta theta kappa mu nu xi rho sigma tau phi chi psi omega "
	index := strings.TrimPrefix(name[min(1, len(name)):], "_")
	isLetter := name != "" && isLatin(rune(name[0])) && !strings.Contains("CEINOQS", name[:1]) && strings.Trim(index, digits) == ""
	if isLetter || isIdentifier(name) && strings.Contains(greek, " "+name+" ") {
		return name
	}
	return "Symbol(" + strconv.Quote(name) + ")"
}

// mathematicaName writes $ for _, which would make a pattern, and puts $ after a name that may be built in.
// Any other sign is $ and its code between two more.
func mathematicaName(name string) string {
	var out strings.Builder
	for i, r := range name {
		switch {
		case isLatin(r) || i > 0 && '0' <= r && r <= '9':
			out.WriteRune(r)
		case r == '_' && i > 0 || r == '%' && i == 0:
			out.WriteByte('$')
		default:
			out.WriteString("$$" + strconv.Itoa(int(r)) + "$")
		}
	}
	isWord := func(s string) bool { return s != "" && !strings.ContainsAny(s, "$"+digits) }
	switch text := out.String(); {
	case text == "" || isWord(text) && unicode.IsUpper(rune(text[0])) && (len(text) > 1 || strings.Contains("CDEIKNO", text)):
		return text + "$"
	case len(text) > 2 && isWord(text[:3]) && unicode.IsUpper(rune(text[0])): // such as Log2 and AppellF1
		return text + "$"
	default:
		return text
	}
}

const digits = "0123456789"

func isLatin(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

func isIdentifier(name string) bool { return name != "" && identifier(name) == name }

// identifier returns what is nearest to name that Python, C and Fortran all allow.
func identifier(name string) string {
	const longest = 56 // Fortran allows 63, and a few may be added
	name = strings.Map(func(r rune) rune {
		if isLatin(r) || strings.ContainsRune(digits, r) {
			return r
		}
		return '_'
	}, strings.TrimSuffix(name, "]"))
	if name = strings.TrimLeft(name, "_"); name == "" || !isLatin(rune(name[0])) {
		name = "v" + name
	}
	return name[:min(len(name), longest)]
}

// A namespace gives the symbols of a piece of code names that clash neither with the language nor with each other.
type namespace struct {
	language *Language
	taken    map[string]bool
	names    map[string]string // by the name in toi
	changed  []string          // a remark on each free symbol that is renamed
}

func newNamespace(l *Language) *namespace {
	n := &namespace{language: l, taken: map[string]bool{}, names: map[string]string{}}
	words := l.keywords
	if l != Python { // whose functions are all in modules
		for _, f := range function.All() {
			words += " " + l.Spelling(f)
		}
	}
	for _, word := range regexp.MustCompile(`\b[A-Za-z_]\w*`).FindAllString(words, -1) {
		n.taken[n.key(word)] = true
	}
	return n
}

func (n *namespace) key(name string) string {
	if n.language == Fortran {
		return strings.ToLower(name)
	}
	return name
}

func (n *namespace) isFree(name string) bool { return isIdentifier(name) && !n.taken[n.key(name)] }

// fresh takes an unused name like the given one.
func (n *namespace) fresh(like string) string {
	like = identifier(like)
	name := like
	for i := 1; n.taken[n.key(name)]; i++ {
		if name = like + "_"; i > 1 {
			name += strconv.Itoa(i)
		}
	}
	n.taken[n.key(name)] = true
	return name
}

// declare names the free symbols. Those that can keep their names go first, and among them the lower case.
func (n *namespace) declare(symbols []*expr.Expr) {
	for _, v := range slices.Backward(symbols) {
		if n.isFree(v.Name()) {
			n.of(v.Name())
		}
	}
	for _, v := range symbols {
		if name := n.of(v.Name()); name != v.Name() {
			n.changed = append(n.changed, name+" is "+render.Printable(v.Name()))
		}
	}
}

// of returns the name that a symbol has in the code.
func (n *namespace) of(symbol string) string {
	if n.names[symbol] == "" {
		n.names[symbol] = n.fresh(symbol)
	}
	return n.names[symbol]
}
