package job

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// Part has every kind that a part may hold, and padding between its fields.
type Part struct {
	Small  uint8
	Number float64
	Pairs  [2]struct{ Whole int }
	Lists  [2][]float32
	Nested []struct {
		Tag    int16
		Values []float64
	}
}

func TestAPartComesBackAsItWasSent(t *testing.T) {
	codec := codecOf[Part]()
	rapid.Check(t, func(t *rapid.T) {
		sent := rapid.Make[Part]().Draw(t, "part")
		got, err := codec.decode(codec.encode(sent))
		if err != nil || fmt.Sprint(got) != fmt.Sprint(sent) {
			t.Fatalf("got %v (%v)", got, err)
		}
	})
}

func TestAPartOfAnotherLengthIsRefused(t *testing.T) {
	codec := codecOf[Part]()
	data := codec.encode(Part{Lists: [2][]float32{{1, 2}, {3}}})
	for length := range len(data) + 3 {
		if _, err := codec.decode(append(data, 0, 0, 0)[:length]); errors.Is(err, ErrDamaged) != (length != len(data)) {
			t.Errorf("%d bytes of %d give %v", length, len(data), err)
		}
	}
}

func TestAnyBytesGiveAPartNoLargerThanThemselvesOrAnError(t *testing.T) {
	codec := codecOf[[][4]float64]()
	rapid.Check(t, func(t *rapid.T) {
		data := append([]byte{rapid.Byte().Draw(t, "length"), 0, 0, 0, 0, 0, 0, 0}, rapid.SliceOf(rapid.Byte()).Draw(t, "rest")...)
		if got, _ := codec.decode(data); 32*len(got) > len(data) {
			t.Fatalf("%d bytes made room for %d values", len(data), len(got))
		}
	})
}

// Each of these points into the memory of its own process, or has bit patterns that are no value.
func TestAPartThatCannotTravelIsRefusedWhenItsJobIsMade(t *testing.T) {
	for _, value := range []any{"", new(int), map[int]int{}, true, struct{ X any }{}, []struct{ Name string }{}, [1]func(){}, uintptr(0)} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("a %T was allowed", value)
				}
			}()
			shapeOf(reflect.TypeOf(value), 0)
		}()
	}
}

func TestJobsTogetherEachGiveAFirstResultAndThenKeepPace(t *testing.T) {
	var order []int
	counting := func(name, parts, lead int) Job {
		j := New(parts, func(part int) int { return name + part }, func(_ int, value int) { order = append(order, value) })
		j.Lead = lead
		return j
	}
	InTurn(counting(10, 2, 0), Together(counting(20, 3, 2), counting(30, 6, 1))).Finish()
	if want := []int{10, 11, 20, 21, 30, 31, 32, 33, 22, 34, 35}; !slices.Equal(order, want) {
		t.Errorf("the parts came as %v", order)
	}
}
