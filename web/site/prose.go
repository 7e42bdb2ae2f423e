package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
)

// proseScript is the script of a lesson's Markdown and TeX. It begins with the licences of
// its libraries, so that the offline file has them too.
func proseScript(goRuntime string) ([]byte, error) {
	paths, _ := filepath.Glob("web/vendor/*/LICENSE*")
	var licences []byte
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		licences = slices.Concat(licences, []byte(filepath.Base(filepath.Dir(path))+": "), text, []byte("\n"))
	}
	// Temml's minified build is no module, but is 10 kB smaller than its module is after bundling.
	temml, errTemml := os.ReadFile("web/vendor/temml/temml.min.js")
	code, errCode := bundle("web/src/prose/main.ts", goRuntime, nil)
	script := slices.Concat([]byte("/*\n"), licences, []byte("*/\n"), temml, []byte("\n"), code)
	return script, errors.Join(errTemml, errCode)
}
