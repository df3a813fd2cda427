package table_test

import (
	"strings"
	"testing"

	"toi/internal/table"
)

const pair = `format = 2

[[entry]]
id = "decay"
transform = "laplace"
function = "%e^(-a*t)"
image = "1/(s+a)"
strip = ["-a", "inf"]
`

func TestPairIsSavedAsItWasRead(t *testing.T) {
	parsed, err := table.Parse("t.toml", []byte(pair), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := table.Text(parsed.Entries()); got != pair {
		t.Errorf("got\n%s", got)
	}
}

func TestFaultsInPairs(t *testing.T) {
	for _, test := range []struct{ old, new, want string }{
		{"format = 2", "format = 1", "t.toml:5: a table with pairs must start with format = 2"},
		{`"laplace"`, `"z"`, "t.toml:5: transform must be one of"},
		{`transform = "laplace"`, "", "t.toml:6: function is a key of a pair"},
		{"image =", "integral =", "t.toml:7: a pair has no integral"},
		{`strip = ["-a", "inf"]`, "", "t.toml:3: the pair has no strip"},
		{`"inf"`, `"1"`, "t.toml:8: the strip of a Laplace transform ends"},
		{`"laplace"`, `"fourier"`, "t.toml:8: a fourier pair has no strip"},
		{"(-a*t)", "(-s*t)", "t.toml:6: the function must be free of s"},
		{"(-a*t)", "(-a*t", "t.toml:6: function does not parse"},
		{"(s+a)", "(s+b)", "t.toml:7: image uses the symbol b, which is not in the function"},
	} {
		_, err := table.Parse("t.toml", []byte(strings.Replace(pair, test.old, test.new, 1)), nil)
		if err == nil || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%s for %s: got %v, want %s", test.new, test.old, err, test.want)
		}
	}
}
