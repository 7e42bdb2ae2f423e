// Package module keeps code out of the first download.
//
// The engine is built twice. The first module, with the build tag "engine", gives
// the first answer. The whole module has everything, and is fetched on request.
// To leave a feature out of the first, begin the function that leads to it with
//
//	if module.First {
//		return nil, module.NeedWhole()
//	}
//
// First is a constant, so the compiler drops the rest of that function, and the
// linker all that only it uses. The page then throws this step's reply away, and
// gives the same events to the whole module. So what the function returns does not
// matter, as long as its callers survive it.
package module

import "errors"

var wholeNeeded bool

// NeedWhole asks for the whole module, and returns an error to stand in for what is missing.
func NeedWhole() error {
	wholeNeeded = true
	return errors.New("this needs the whole module")
}

// WholeNeeded reports whether NeedWhole has been called.
func WholeNeeded() bool { return wholeNeeded }
