package budget

// The tiers are the shares, in steps, that parts of a computation get. They decide when toi gives up,
// whatever the machine and its load.
const (
	// Trial is for a quick test, or an attempt at a shorter form.
	Trial = 30_000
	// Search is for an approach that may lead nowhere.
	Search = 300_000
	// Proof is for deciding one side question, such as whether a constant is 0.
	Proof = 2_000_000
	// Algorithm is for one that is sure to end, and likely to succeed.
	Algorithm = 5_000_000
	// Problem is for all that is tried on one question, and again for checking the answer.
	Problem = 8_000_000
	// Command is for a statement that is several problems, or that asks for many digits.
	Command = 30_000_000
)

// Scaled returns a tier's share for an input of so many nodes. A long input gets more.
func Scaled(tier int64, size int) int64 { return tier + tier*int64(size)/200 }

// A Nesting is how many uses of a method may be under way at once. Zero sets no limit.
type Nesting int

// The nestings.
const (
	// Once is for a rewriting that would only undo or repeat itself.
	Once Nesting = 1
	// Few is for a method that each use brings nearer to an end.
	Few Nesting = 4
)
