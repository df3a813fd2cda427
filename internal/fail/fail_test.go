package fail

import "testing"

func TestTolerateCrashesATestOnlyAtAnUnexpectedError(t *testing.T) {
	crashes := func(cause Cause, expected ...Cause) (crashed bool) {
		defer func() { crashed = recover() != nil }()
		if err := Tolerate(func() { With(cause, "n = %d", 1) }, expected...); err.Cause != cause || err.Error() != "n = 1" {
			t.Errorf("got %#v", err)
		}
		return false
	}
	if crashes(Limit) || crashes(Declined) || crashes(Undefined, Undefined) {
		t.Error("an expected error crashes")
	}
	if !crashes(Undefined) || !crashes(Input, Undefined) {
		t.Error("an unexpected error passes")
	}
}

func TestCatchLetsOtherPanicsPass(t *testing.T) {
	defer func() {
		if r := recover(); r != "bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	t.Errorf("caught %v", Catch(func() { panic("bug") }))
}
