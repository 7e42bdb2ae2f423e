package main

import (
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
	code, err := bundle("web/src/prose/main.ts", goRuntime, nil)
	return slices.Concat([]byte("/*\n"), licences, []byte("*/\n"), code), err
}
