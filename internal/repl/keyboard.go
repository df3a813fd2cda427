package repl

import (
	"bufio"
	"strings"
	"unicode"

	"github.com/chzyer/readline"

	"toi/internal/textfile"
)

// Keys that the editor handles itself, because readline does not, or does wrongly. They are
// noncharacters, so no text holds them.
const (
	keyInsert  = '\ufdd0' + iota // insert the next text of keyboard.texts
	keyDelete                    // readline takes Delete on an empty line for the end of input
	keySuspend                   // readline would also stop the parent process
)

const (
	pasteOn, pasteOff = "\x1b[?2004h", "\x1b[?2004l"
	pasteEnd          = "\x1b[201~"
)

// burst is the number of characters, arriving at once, that are inserted together. Readline redraws
// the line after each key, which is quadratic in the length of a paste.
const burst = 64

// A keyboard stands between the terminal and readline. Each Read gives one key that readline is
// known to handle well.
type keyboard struct {
	in      *bufio.Reader
	texts   chan string // for each keyInsert on its way, the text
	pasted  string      // what is left of a bracketed paste
	afterCR bool
}

func newKeyboard(in *bufio.Reader) *keyboard {
	const inFlight = 4 // readline holds at most two keys at a time
	return &keyboard{in: in, texts: make(chan string, inFlight)}
}

func (k *keyboard) Read(p []byte) (n int, err error) {
	var key string
	for key == "" && err == nil {
		key, err = k.next()
	}
	return copy(p, key), err
}

// next returns a key, or "" for one that is ignored.
func (k *keyboard) next() (string, error) {
	if k.pasted != "" {
		return k.nextPasted(), nil
	}
	if text := k.burst(); text != "" {
		k.afterCR = false
		return k.insert(text), nil
	}
	r, _, err := k.in.ReadRune()
	afterCR := k.afterCR
	k.afterCR = r == '\r'
	switch {
	case err != nil:
		return "", err
	case r == '\n' && afterCR:
		return "", nil
	case r == readline.CharEsc:
		return k.escape()
	case r == readline.CharCtrlZ:
		return string(keySuspend), nil
	case !isControl(r) || strings.ContainsRune(controlKeys, r):
		return string(r), nil
	}
	return "", nil // among them Ctrl-Space, which readline takes for the end of input
}

// isControl leaves out invisible characters, among which are operators.
func isControl(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Noncharacter_Code_Point) }

// controlKeys are Ctrl-A to Ctrl-N, P, R, S, T, U, W and Y, and Backspace.
const controlKeys = "\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0b\x0c\r\x0e\x10\x12\x13\x14\x15\x17\x19\x7f"

// burst takes a long run of characters that have already arrived, if there is one.
func (k *keyboard) burst() string {
	waiting, _ := k.in.Peek(k.in.Buffered())
	n := 0
	for n < len(waiting) && ' ' <= waiting[n] && waiting[n] <= '~' {
		n++
	}
	if n < burst {
		return ""
	}
	text := string(waiting[:n])
	_, _ = k.in.Discard(n) // which are in the buffer
	return text
}

func (k *keyboard) insert(text string) string {
	k.texts <- text
	return string(keyInsert)
}

// nextPasted gives a paste a line at a time, each followed by Enter.
func (k *keyboard) nextPasted() string {
	line, _, _ := strings.Cut(k.pasted, "\n")
	if line == "" {
		k.pasted = k.pasted[1:]
		return "\r"
	}
	k.pasted = k.pasted[len(line):]
	return k.insert(typable(line))
}

// typable makes a space of each character that has no place on a line.
func typable(text string) string {
	return strings.Map(func(r rune) rune {
		if isControl(r) {
			return ' '
		}
		return r
	}, text)
}

// escape reads what follows an Escape.
func (k *keyboard) escape() (string, error) {
	b, err := k.in.ReadByte()
	switch {
	case err != nil:
		return "", err
	case b == 'b' || b == 'f' || b == 'd' || b == readline.CharBackspace:
		return "\x1b" + string(b), nil
	case b != '[' && b != 'O':
		return "", k.in.UnreadByte()
	}
	var sequence []byte
	for len(sequence) == 0 || '0' <= b && b <= '?' {
		if b, err = k.in.ReadByte(); err != nil {
			return "", err
		}
		sequence = append(sequence, b)
	}
	if string(sequence) == "200~" {
		return "", k.readPaste()
	}
	return namedKey(string(sequence)), nil
}

// namedKey translates the ways in which terminals send the arrows, Home, End and Delete.
func namedKey(sequence string) string {
	switch sequence {
	case "A", "B", "C", "D":
		return "\x1b[" + sequence
	case "H", "1~", "7~":
		return string(rune(readline.CharLineStart))
	case "F", "4~", "8~":
		return string(rune(readline.CharLineEnd))
	case "3~":
		return string(keyDelete)
	case "1;5D", "1;3D":
		return "\x1bb"
	case "1;5C", "1;3C":
		return "\x1bf"
	}
	return ""
}

func (k *keyboard) readPaste() error {
	var text strings.Builder
	for !strings.HasSuffix(text.String(), pasteEnd) {
		part, err := k.in.ReadString(pasteEnd[len(pasteEnd)-1])
		if err != nil {
			return err
		}
		text.WriteString(part)
	}
	k.pasted = textfile.Decode([]byte(strings.TrimSuffix(text.String(), pasteEnd)))
	return nil
}
