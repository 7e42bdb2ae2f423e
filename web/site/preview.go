package main

import (
	"html"
	"os"
	"strings"
)

// The picture that chat and social sites show beside a shared link.
const (
	previewSource = "docs/screenshot.png"
	previewName   = "preview.png"
)

// previewTags name that picture. Those sites want a whole address, which only
// whoever publishes the site knows, and gives in SITE_URL.
func previewTags() string {
	address := previewName
	if site := os.Getenv("SITE_URL"); site != "" {
		address = strings.TrimSuffix(site, "/") + "/" + previewName
	}
	return `<meta property="og:image" content="` + html.EscapeString(address) + `">` + "\n" +
		`<meta property="og:image:alt" content="The age of reads over time, and its mean against the write quorum">`
}
