package foreign

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/render"
)

type tokenKind uint8

const (
	endToken    tokenKind = iota
	numberToken           // text is its digits
	letterToken           // a Latin or Greek letter; text is its name in toi
	wordToken             // an upright name, or a command such as \sin
	italicToken           // a name in \mathit
	signToken             // any other character or command, under one of its spellings
)

// A token is what remains of LaTeX without its spacing, sizes and layout.
type token struct {
	kind       tokenKind
	spaced     bool // a space such as \, comes before it
	sized      bool // it comes after \left
	text       string
	start, end int
}

func (t token) is(signs ...string) bool { return t.kind == signToken && slices.Contains(signs, t.text) }

func (t token) isName() bool {
	return t.kind == letterToken || t.kind == wordToken || t.kind == italicToken
}

func set(words string) map[string]bool {
	all := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		all[word] = true
	}
	return all
}

var (
	spaces  = set(`\, \; \: \> ~ \quad \qquad \thinspace \medspace \thickspace \enspace`)
	layout  = set(`$ \[ \] \( \) \! \displaystyle \textstyle \scriptstyle \limits \nolimits \nonumber \notag \negthinspace \boxed`)
	remarks = set(`\label \tag \tag* \hspace \hspace* \phantom \vphantom \color`) // each with its argument
	frames  = set(`equation equation* displaymath math align align* aligned gather gather* split multline multline* eqnarray eqnarray*`)
	upright = set(`\mathrm \operatorname \operatorname* \text \textrm \textup \mbox \mathsf \mathop`)
	sizes   = set(`\big \Big \bigg \Bigg`)

	// functionCommands are LaTeX's own, and those that people define.
	functionCommands = set(`sin cos tan cot sec csc sinh cosh tanh coth sech csch arcsin arccos arctan arccot arcsec arccsc
		arsinh arcosh artanh arcsinh arccosh arctanh log ln exp max min Re Im arg erf erfc erfi sgn`)

	// synonyms has the other spellings of signs.
	synonyms = map[string]string{
		`\dfrac`: `\frac`, `\tfrac`: `\frac`, `\cfrac`: `\frac`, `\dbinom`: `\binom`, `\tbinom`: `\binom`, `\bar`: `\overline`,
		`\cdot`: "*", `\times`: "*", `\ast`: "*", "×": "*", "·": "*", "⋅": "*", `\div`: "/", "÷": "/", "−": "-", "–": "-",
		`\le`: "<=", `\leq`: "<=", `\leqslant`: "<=", "≤": "<=", `\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=", "≥": ">=",
		`\ne`: "#", `\neq`: "#", "≠": "#", `\lt`: "<", `\gt`: ">", "#": `\#`, `\wedge`: `\land`, `\vee`: `\lor`, `\neg`: `\lnot`,
		`\vert`: "|", `\lbrack`: "[", `\rbrack`: "]", `\lbrace`: `\{`, `\rbrace`: `\}`, `\rightarrow`: `\to`, "→": `\to`,
		`\prime`: "'", `\intop`: `\int`, "∫": `\int`, "∑": `\sum`, "∞": `\infty`, "π": `\pi`, "∂": `\partial`, `\widetilde`: `\tilde`,
		`\vartheta`: `\theta`, `\epsilon`: `\varepsilon`, `\phi`: `\varphi`, `\varrho`: `\rho`, "ϵ": "ε", "ϕ": "φ",
	}
)

// A scanner cuts LaTeX into tokens.
type scanner struct {
	*source
	at     int
	tokens []token
	spaced bool
	arrays int // the environments that are open, other than frames
}

func scan(s *source) []token {
	c := scanner{source: s}
	for {
		start, sign := c.sign()
		if sign == "" {
			return append(c.tokens, token{start: start, end: start})
		}
		c.take(start, sign)
	}
}

// sign passes blanks and comments, and then one command or character.
func (c *scanner) sign() (start int, sign string) {
	rest := strings.TrimLeftFunc(c.text[c.at:], unicode.IsSpace)
	for strings.HasPrefix(rest, "%") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	}
	_, size := utf8.DecodeRuneInString(rest)
	if command, ok := strings.CutPrefix(rest, `\`); ok {
		_, next := utf8.DecodeRuneInString(command)
		size += max(span(command, isLatin), next)
		if strings.HasPrefix(rest[size:], "*") && (remarks[rest[:size+1]] || upright[rest[:size+1]]) {
			size++
		}
	}
	start = len(c.text) - len(rest)
	c.at = start + size
	return start, rest[:size]
}

func (c *scanner) emit(kind tokenKind, text string, start int) {
	c.count(start)
	c.tokens, c.spaced = append(c.tokens, token{kind: kind, text: text, spaced: c.spaced, start: start, end: c.at}), false
}

func (c *scanner) take(start int, sign string) {
	first, _ := utf8.DecodeRuneInString(sign)
	switch size := strings.TrimRight(sign, "lrm"); {
	case decimalLength(c.text[start:]) > 0:
		c.at = start + decimalLength(c.text[start:])
		c.emit(numberToken, c.text[start:c.at], start)
	case isLatin(first):
		c.emit(letterToken, sign, start)
	case spaces[sign] || strings.TrimSpace(sign) == `\`:
		c.spaced = true
	case layout[sign] || sign == "&" && c.arrays == 0:
	case remarks[sign]:
		c.argument()
	case sign == `\begin` || sign == `\end`:
		c.environment(start, sign)
	case sign == `\left` || sign == `\right` || sign == `\middle`:
		c.delimiter(start, sign[1:2])
	case sizes[size]:
		c.delimiter(start, sign[len(size):])
	case upright[sign] || sign == `\mathit` || sign == `\mathbf` || sign == `\mathcal`:
		c.word(start, sign, c.argument())
	case sign == `\rm`:
		c.switchedWord(start)
	case sign == `\dd` || sign == `\ud`:
		c.emit(wordToken, "d", start)
	case functionCommands[strings.TrimPrefix(sign, `\`)]:
		c.emit(wordToken, sign[1:], start)
	default:
		c.symbol(start, sign)
	}
}

func (c *scanner) symbol(start int, sign string) {
	if synonym, ok := synonyms[sign]; ok {
		sign = synonym
	}
	if letter := greek(sign); letter != "" {
		c.emit(letterToken, letter, start)
	} else {
		c.emit(signToken, sign, start)
	}
}

// greek returns the name of the letter that a command or a character is, or "".
func greek(sign string) string {
	if sign == `\hbar` || sign == `\ell` {
		return sign[1:]
	}
	return render.LetterName(sign)
}

// argument returns the text in the next braces, or else the next sign.
func (c *scanner) argument() string {
	start, sign := c.sign()
	if sign != "{" {
		return sign
	}
	for depth := 1; depth > 0; {
		switch _, sign := c.sign(); sign {
		case "":
			c.failAt(start, "this { is never closed: a } is missing")
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	return strings.TrimSpace(c.text[start+1 : c.at-1])
}

func (c *scanner) environment(start int, sign string) {
	kind := c.argument()
	if frames[kind] {
		return
	}
	if sign == `\end` {
		c.arrays--
	} else if c.arrays++; kind == "array" {
		c.argument() // the alignment of its columns
	}
	c.emit(signToken, sign+"{"+kind+"}", start)
}

// delimiter takes the bracket after a size, which is on the left (l), the right (r), in the middle (m) or anywhere.
func (c *scanner) delimiter(start int, side string) {
	_, sign := c.sign()
	if synonym, ok := synonyms[sign]; ok {
		sign = synonym
	}
	switch {
	case sign == "|" && side == "m":
		sign = `\mid`
	case sign == "|" && side != "":
		sign = `\` + side + "vert"
	case sign == "." || sign == "":
		sign = c.text[start:c.at]
	}
	c.emit(signToken, sign, start)
	c.tokens[len(c.tokens)-1].sized = side == "l"
}

// switchedWord takes the name in {\rm d}, which loses its braces.
func (c *scanner) switchedWord(start int) {
	last := len(c.tokens) - 1
	text, _, closed := strings.Cut(c.text[c.at:], "}")
	if last < 0 || !c.tokens[last].is("{") || !closed {
		c.failAt(start, `write \mathrm{...} for an upright name`)
	}
	c.at, c.spaced, start = c.at+len(text)+1, c.tokens[last].spaced, c.tokens[last].start
	c.tokens = c.tokens[:last]
	c.word(start, `\mathrm`, strings.TrimSpace(text))
}

// isCalled reports whether arguments or an exponent follow.
func (c *scanner) isCalled() bool {
	ahead := *c
	_, sign := ahead.sign()
	return sign == "(" || sign == `\left` || sign == "^"
}

// word takes the name that a font command has for its argument.
func (c *scanner) word(start int, font, text string) {
	text = strings.NewReplacer(`\_`, "_", `\%`, "%", `\,`, "", `\!`, "", `\ `, "", "~", "", `\mathrm`, "", `\rm`, "", "{", "", "}", "").Replace(text)
	text = strings.TrimRight(strings.TrimSpace(text), ".,")
	switch {
	case text == "":
	case text == `\pi`:
		c.emit(signToken, text, start)
	case upright[font] && text[0] == '\\' && greek(cmp.Or(synonyms[text], text)) != "":
		c.emit(wordToken, text, start)
	case font == `\mathit` && greek(cmp.Or(synonyms[text], text)) != "":
		c.emit(italicToken, greek(cmp.Or(synonyms[text], text)), start)
	case upright[font] && len(text) == 2 && text[0] == 'd' && isLatin(rune(text[1])) && !c.isCalled(): // as in \mathrm{dx}
		c.emit(wordToken, "d", start)
		c.emit(letterToken, text[1:], start)
	case strings.ContainsFunc(text, func(r rune) bool { return !isPythonName(r) && r != '%' }) || isDigit(rune(text[0])):
		c.failAt(start, "%s holds no name: toi reads formulas, and no sentences", font)
	case upright[font]:
		c.emit(wordToken, text, start)
	case font == `\mathit`:
		c.emit(italicToken, text, start)
	default:
		c.emit(wordToken, font+" "+text, start)
	}
}
