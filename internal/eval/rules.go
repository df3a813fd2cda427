package eval

import (
	"fmt"
	"os"
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
	"toi/internal/tablecheck"
	"toi/internal/verify"
)

func init() {
	register([]command{{
		name:  "toi_add",
		usage: "toi_add(integrand, integral, x)\ntoi_add(integrand, integral, x, condition)\ntoi_add(..., at=position)",
		about: `Checks a rule, adds it to the table "session", which is consulted first, and gives its id. Every symbol but x ` +
			"is a parameter. The rule goes last in that table, or at the position, counted from 1. A refuted rule is refused.",
		example: "toi_add(x^n*log(x), x^(n+1)*(log(x)-1/(n+1))/(n+1), x, n # -1)", result: `"session.1"`,
		min: 3, max: 5, quoted: (*Session).addRule,
	}, {
		name: "toi_remove", usage: "toi_remove(id)",
		about:   "Removes the entry with this id from the session. No file is changed, and built-in entries cannot be removed.",
		example: "toi_remove(toi_add(cos(x), sin(x), x))", result: "done",
		min: 1, max: 1, run: (*Session).removeRule,
	}, {
		name: "toi_save", usage: `toi_save("file")`,
		about: "Writes the rules from toi_add to a table. If that table is loaded, they join its entries. " +
			"A file that is not a table is never overwritten.",
		example: `errcatch(toi_save("."))`, result: "[]",
		min: 1, max: 1, run: (*Session).saveRules,
	}})
}

// sessionTable is the name of the table that toi_add adds to.
const sessionTable = "session"

// addedRules returns the entries from toi_add, and the session's other tables.
func (t *tableState) addedRules() ([]*table.Entry, []*table.Table) {
	if len(t.own) > 0 && t.own[0].File == "" {
		return t.own[0].Entries(), t.own[1:]
	}
	return nil, t.own
}

func (s *Session) newTable(command, name, file string, entries []*table.Entry) *table.Table {
	t, err := table.New(name, file, entries, &s.scope)
	if err != nil {
		refuse("%s: %v", command, err)
	}
	return t
}

func (s *Session) addRule(args []*parser.Node) *expr.Expr {
	entries, others := s.tables.addedRules()
	position := len(entries)
	if last := args[len(args)-1]; last.Func == function.Equals && last.Args[0].IsName("at") {
		args, position = args[:len(args)-1], integerArg("toi_add", s.eval(last.Args[1]))-1
		if position < 0 || position > len(entries) {
			refuse("toi_add: the position must be from 1 to %d, not %d", len(entries)+1, position+1)
		}
	}
	if len(args) < 3 || len(args) > 4 {
		commands["toi_add"].misused("expected an integrand, its integral, the variable and perhaps a condition")
	}
	e := &table.Entry{
		ID:        s.newRuleID(),
		Var:       s.variable("toi_add", args[2]).Name(),
		Integrand: render.Text(algebraicArg("toi_add", s.eval(args[0]))),
		Integral:  render.Text(s.eval(heldBack(args[1]))),
	}
	if len(args) == 4 {
		e.When = render.Text(s.written(args[3]))
	}
	t := s.newTable("toi_add", sessionTable, "", slices.Insert(slices.Clone(entries), position, e))
	switch finding := tablecheck.Entry(s.ctx, e, tablecheck.Thorough); finding.Verdict {
	case verify.Refuted:
		refuse("toi_add: the rule is refuted: %s", finding.Reason)
	case verify.Undecided:
		if s.ctx.Err() != nil {
			refuse("toi_add: interrupted, so the rule is not added")
		}
		s.note("the rule is added but unverified: %s", finding.Reason)
	case verify.Verified:
	}
	s.tables.added++
	s.tables.replace(append([]*table.Table{t}, others...))
	return expr.Text(e.ID)
}

// newRuleID returns an id that no loaded entry has, since saved rules keep theirs.
func (s *Session) newRuleID() string {
	for ; ; s.tables.added++ {
		id := fmt.Sprintf("%s.%d", sessionTable, s.tables.added+1)
		if at, _ := s.tables.find(id); at < 0 {
			return id
		}
	}
}

// find returns the positions of the first of the session's tables that has the id, and of the entry; or -1.
func (t *tableState) find(id string) (int, int) {
	for i, own := range t.own {
		if j := slices.IndexFunc(own.Entries(), func(e *table.Entry) bool { return e.ID == id }); j >= 0 {
			return i, j
		}
	}
	return -1, -1
}

// heldBack quotes the integrals that a rule leaves over, so that they are not evaluated now.
func heldBack(n *parser.Node) *parser.Node {
	if n == nil || n.Kind == parser.Quote {
		return n
	}
	held := *n
	held.Args = make([]*parser.Node, len(n.Args))
	for i, arg := range n.Args {
		held.Args[i] = heldBack(arg)
	}
	if n.Kind == parser.Call && n.Name == "integrate" {
		return &parser.Node{Kind: parser.Quote, Args: []*parser.Node{&held}, Source: n.Source}
	}
	return &held
}

// written returns a condition with the variables' values put in, but with nothing decided.
func (s *Session) written(n *parser.Node) *expr.Expr {
	converter := parser.Converter{Scope: &s.scope, Symbol: func(name string) *expr.Expr { return s.values[name] }}
	return converter.Convert(n)
}

func (s *Session) removeRule(args []*expr.Expr) *expr.Expr {
	id := textArg("toi_remove", args[0])
	i, j := s.tables.find(id)
	if i < 0 {
		if slices.Contains(s.EntryIDs(), id) {
			refuse("toi_remove: %s is built in; leave its table out with tables=[...], or add a rule ahead of it", id)
		}
		refuse("toi_remove: there is no entry with the id %q", id)
	}
	own := slices.Clone(s.tables.own)
	own[i] = s.newTable("toi_remove", own[i].Name, own[i].File, slices.Delete(slices.Clone(own[i].Entries()), j, j+1))
	s.tables.replace(own)
	return done
}

// saveRules writes the added rules. Saving to a table that is loaded moves them into it, so that
// neither its other entries are lost nor later edits to the file hidden by the session's copies.
func (s *Session) saveRules(args []*expr.Expr) *expr.Expr {
	file := textArg("toi_save", args[0])
	entries, others := s.tables.addedRules()
	at := slices.IndexFunc(others, func(t *table.Table) bool { return sameFile(t.File, file) })
	if at >= 0 {
		kept := slices.DeleteFunc(slices.Clone(others[at].Entries()), func(old *table.Entry) bool {
			return slices.ContainsFunc(entries, func(e *table.Entry) bool { return e.ID == old.ID })
		})
		entries = slices.Concat(entries, kept)
	} else if len(entries) == 0 {
		refuse("toi_save: there is no rule to save; toi_add adds one")
	}
	if err := table.Save(file, entries); err != nil {
		refuse("toi_save: %v", err)
	}
	saved, err := s.ReadTable(file)
	if err != nil {
		refuse("toi_save: %v", err)
	}
	if at >= 0 {
		s.tables.replace(slices.Replace(slices.Clone(others), at, at+1, saved))
	}
	return args[0]
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
