package lesson_test

import (
	"strings"
	"testing"
)

func TestAGuessWithACommaThatMayGroupThousandsIsRefused(t *testing.T) {
	l := examples()[0]
	for _, guess := range []string{"1,200", " 1,200 %", "+1,200"} {
		if _, err := l.ReadGuess(guess); err == nil || !strings.Contains(err.Error(), "write 1200 or 1.200") {
			t.Errorf("%q gives %v", guess, err)
		}
	}
	for guess, want := range map[string]float64{"0,200": 0.2, "1,20": 1.2, "1,2000": 1.2, "1200,500": 1200.5, "1.200": 1.2, "3/15": 0.2, "1,5 / 2": 0.75} {
		if got, err := l.ReadGuess(guess); got != want {
			t.Errorf("%q gives %v (%v)", guess, got, err)
		}
	}
}
