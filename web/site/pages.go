package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const sharedPolicy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data: blob:; font-src data:; "

// edition is how a page gets at its parts.
type edition struct{ policy, style, scripts string }

func (p parts) hosted() edition {
	var scripts strings.Builder
	for _, a := range p.loaded() {
		fmt.Fprintf(&scripts, "<template id=\"asset-%s\" data-url=\"%s\" data-bytes=\"%d\"></template>\n", a.id, a.path(), len(a.data))
	}
	return edition{
		policy: sharedPolicy + "script-src 'self' " + digest(p.app) + " " + digest(p.prose) + " 'wasm-unsafe-eval'; style-src 'self' " + digest(p.style) +
			"; connect-src 'self'; worker-src 'self'; frame-src 'self'",
		style:   `<script src="` + p.boot.path() + `"></script><noscript><link rel="stylesheet" href="` + p.style.path() + `"></noscript>`,
		scripts: scripts.String(),
	}
}

// digest lets the policy allow an asset that stands inside the page.
func digest(a asset) string {
	sum := sha256.Sum256(a.data)
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func (p parts) singleFile() edition {
	var scripts strings.Builder
	// Nothing is downloaded here, so the whole module serves from the start.
	for _, a := range []asset{p.runtime, p.worker, p.whole, p.canvas, p.authoring, p.packedProse} {
		fmt.Fprintf(&scripts, "<script type=\"text/plain\" id=\"asset-%s\">%s</script>\n", a.id, base64.StdEncoding.EncodeToString(a.data))
	}
	return edition{
		policy: sharedPolicy + "script-src " + digest(p.app) + " " + digest(p.runtime) + " " + digest(p.authoring) + " " + digest(p.prose) +
			" 'wasm-unsafe-eval'; style-src " +
			digest(p.style) + "; worker-src blob:; frame-src 'self' file:",
		style:   "<style>" + string(p.style.data) + "</style>",
		scripts: scripts.String() + "<script>" + string(p.app.data) + "</script>",
	}
}

func page(e edition) ([]byte, error) {
	template, errTemplate := os.ReadFile("web/page.html")
	lessons, errLessons := os.ReadFile("web/lessons.json")
	if err := errors.Join(errTemplate, errLessons); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(lessons, new(any)); err != nil {
		return nil, fmt.Errorf("web/lessons.json: %w", err)
	}
	var escaped bytes.Buffer
	json.HTMLEscape(&escaped, lessons)
	return []byte(strings.NewReplacer(
		"<!-- policy -->", `<meta http-equiv="Content-Security-Policy" content="`+e.policy+`">`,
		"<!-- preview -->", previewTags(),
		"<!-- browsers -->", browserNames(),
		"<!-- style -->", e.style,
		"<!-- scripts -->", "<script type=\"application/json\" id=\"lessons\">\n"+escaped.String()+"</script>\n"+e.scripts,
	).Replace(string(template))), nil
}

func writeSite(p parts, withRelease bool) error {
	index, errIndex := page(p.hosted())
	licence, errLicence := os.ReadFile("LICENSE")
	fontLicence, errFonts := os.ReadFile("web/style/fonts/LICENSE")
	preview, errPreview := os.ReadFile(previewSource)
	if err := errors.Join(errIndex, errLicence, errFonts, errPreview, os.RemoveAll(dist), os.CopyFS(dist+"/examples", os.DirFS("web/examples"))); err != nil {
		return err
	}
	// built.js tells the checkout's own index.html that there is a site to go to.
	files := map[string][]byte{"index.html": index, "LICENSE": licence, "LICENSE-fonts": fontLicence, previewName: preview, "built.js": []byte("// The site is built.\n")}
	for _, a := range slices.Concat(p.loaded(), p.early, []asset{p.boot, p.style, p.app}) {
		files[a.path()] = a.data
	}
	if err := writeFiles(files); err != nil || !withRelease {
		return err
	}
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	single, err := page(p.singleFile())
	if err := errors.Join(err, packer.AddFS(os.DirFS(dist)), packer.Close()); err != nil {
		return err
	}
	return writeFiles(map[string][]byte{"quorum-age.html": single, "quorum-age.zip": archive.Bytes()})
}

func writeFiles(files map[string][]byte) error {
	for name, data := range files {
		path := filepath.Join(dist, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return err
		}
	}
	return nil
}
