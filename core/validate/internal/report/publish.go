package report

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Each store's part of the manual's page lies between these lines.
const (
	sectionBegin = "<!-- ./build.sh validate -only %s writes from here -->\n"
	sectionEnd   = "<!-- to here -->\n"
)

// Publish rewrites the store's part of validation.md, and its figure, in a folder.
func (f Findings) Publish(dir string) error {
	path := filepath.Join(dir, "validation.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	begin := fmt.Sprintf(sectionBegin, f.Key)
	before, rest, _ := strings.Cut(string(page), begin)
	_, after, found := strings.Cut(rest, sectionEnd)
	if !found {
		return fmt.Errorf("%s lacks the lines %q and %q, between which the results go", path, begin, sectionEnd)
	}
	picture := "validation-" + f.Key + ".svg"
	section := fmt.Sprintf("\n![%s: the gaps of the table below](%s)\n\n%s\n", f.Name, picture, f.Text())
	return errors.Join(
		os.WriteFile(path, []byte(before+begin+section+sectionEnd+after), 0o644),
		os.WriteFile(filepath.Join(dir, picture), []byte(f.figure()), 0o644))
}
