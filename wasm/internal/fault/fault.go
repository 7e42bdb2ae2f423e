// Package fault keeps a panic from ending the module that it happens in.
package fault

import (
	"fmt"
	"os"
	"runtime"
)

// Contain runs do, and returns its error, or else its panic as one. The panic's
// stack goes to the console, for whoever reports it.
func Contain(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
			stack := make([]byte, 2048)
			stack = stack[:runtime.Stack(stack, false)]
			fmt.Fprintf(os.Stderr, "panic, contained: %v\n%s\n", cause, stack)
		}
	}()
	return do()
}

// Failure is how the page and its calls tell of a computation that broke.
func Failure(cause error) error { return fmt.Errorf("the computation failed (%w)", cause) }

// Try runs do, and returns its panic as a Failure.
func Try(do func()) error {
	err := Contain(func() error {
		do()
		return nil
	})
	if err != nil {
		return Failure(err)
	}
	return nil
}
