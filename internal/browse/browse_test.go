package browse

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"toi/internal/eval"
	"toi/internal/table"
	"toi/internal/tablecheck"
	"toi/internal/verify"
)

var files = [][2]string{
	{"waves.toml", `
[[entry]]
id = "wave"
integrand = "T(a*x)"
integral = "k*U(a*x)/a"
family = { "T, U, k" = ["sin, cos, -1", "cos, sin, 1"] }

[[entry]]
id = "x-sine"
integrand = "x*sin(x)"
integral = "sin(x)-x*cos(x)"
source = ["Euler", "Gauss"]
comment = "By\tparts.\u001b[2J"
`},
	{"powers.toml", `
[[entry]]
id = "power"
var = "t"
integrand = "t^n"
let = { m = "n+1" }
integral = "t^m/m"
when = "n # -1"

[[entry]]
id = "decay"
limits = ["0", "inf"]
integrand = "%e^(-a*x)"
integral = "1/a"
when = "a > 0"
`},
}

func newBrowser(t *testing.T, asJSON bool) (Browser, *strings.Builder) {
	t.Helper()
	var tables []*table.Table
	for _, file := range files {
		parsed, err := table.Parse(file[0], []byte(file[1]), nil)
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, parsed)
	}
	out := new(strings.Builder)
	return Browser{table.NewSet(tables...), out, asJSON, eval.Style{Format: eval.Text}}, out
}

func expect(t *testing.T, err error, out *strings.Builder, want string) {
	t.Helper()
	if err != nil || out.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, out, want)
	}
	out.Reset()
}

func TestListNumbersEntriesInTheWholeSet(t *testing.T) {
	b, out := newBrowser(t, false)
	expect(t, b.List([]string{"powers"}), out, `3. power
  integrand   t^n, by t
  integral    t^m/m
  let         m = n+1
  when        n # -1
4. decay
  integrand   %e^(-a*x), for x from 0 to inf
  integral    1/a
  when        a > 0
`)
	if err := b.List([]string{"none"}); err == nil || !strings.Contains(err.Error(), "the tables are waves, powers") {
		t.Errorf("got %v for an unknown table", err)
	}
}

func TestShowTakesAnIDOrANumber(t *testing.T) {
	b, out := newBrowser(t, false)
	for _, id := range []string{"x-sine", "2"} {
		expect(t, b.Show(id), out, `2. x-sine

'integrate(x*sin(x),x) = sin(x)-x*cos(x)

  source      Euler, Gauss
  comment     By parts.\x1b[2J
  file        waves.toml:8
`)
	}
	for id, want := range map[string]string{"dekay": "did you mean decay?", "5": "toi table search", "0": "no entry 0"} {
		if err := b.Show(id); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", id, err, want)
		}
	}
}

func TestShowAsJSON(t *testing.T) {
	b, out := newBrowser(t, true)
	expect(t, b.Show("wave"), out, `{"number":1,"id":"wave","var":"x","integrand":"T(a*x)","integral":"k*U(a*x)/a",`+
		`"family":["(T, U, k) = (sin, cos, -1), (cos, sin, 1)"],"file":"waves.toml","line":2}`+"\n")
}

func TestSearch(t *testing.T) {
	for text, want := range map[string]string{
		"-x*sin(x)":       "x-sine",
		"cos(3*y)":        "wave",
		"x²":              "power",
		"cos(x)+x^5":      "power wave",
		"GAUSS parts":     "x-sine",
		"x-sine":          "x-sine",
		"powers.toml":     "decay power",
		"Gauss Legendre":  "",
		"bessel_j(0,x)/(": "",
	} {
		b, out := newBrowser(t, true)
		found, err := b.Search(t.Context(), text)
		var ids []string
		for line := range strings.Lines(out.String()) {
			var l listing
			err = errors.Join(err, json.Unmarshal([]byte(line), &l))
			ids = append(ids, l.ID)
		}
		slices.Sort(ids)
		if got := strings.Join(ids, " "); got != want || found != (want != "") || err != nil {
			t.Errorf("%s: got %q, %t, %v; want %q", text, got, found, err, want)
		}
	}
}

func TestStatsCountMembersAsRules(t *testing.T) {
	b, out := newBrowser(t, true)
	var got map[string]int
	if err := errors.Join(b.Stats(), json.Unmarshal([]byte(out.String()), &got)); err != nil || got["tables"] != 2 || got["entries"] != 4 || got["rules"] != 5 {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestFindingsLeaveOutWhatIsVerified(t *testing.T) {
	b, out := newBrowser(t, false)
	entries := b.Set.Entries()
	findings := []tablecheck.Finding{{Entry: entries[0], Verdict: verify.Verified}, {Entry: entries[2], Verdict: verify.Refuted, Member: entries[2].Rules()[0], Reason: "at n = 1"}}
	expect(t, b.Findings(findings[:1]), out, "1 entry: 1 verified\n")
	expect(t, b.Findings(findings), out, "powers.toml:2: power: refuted: at n = 1\n2 entries: 1 verified, 1 refuted\n")
	b.JSON = true
	expect(t, b.Findings(findings), out, `{"id":"power","file":"powers.toml","line":2,"verdict":"refuted","reason":"at n = 1"}`+"\n"+
		`{"entries":2,"refuted":1,"undecided":0,"verified":1}`+"\n")
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteIsReturned(t *testing.T) {
	for _, asJSON := range []bool{false, true} {
		b, _ := newBrowser(t, asJSON)
		b.Out = fullDisk{}
		_, searched := b.Search(t.Context(), "Gauss")
		for i, err := range []error{b.List(nil), b.Show("1"), searched, b.Stats(), b.Findings(nil)} {
			if !errors.Is(err, errFull) {
				t.Errorf("command %d, as JSON: %t; got %v", i, asJSON, err)
			}
		}
	}
}
