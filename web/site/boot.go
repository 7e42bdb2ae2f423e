package main

import (
	"encoding/json"
	"slices"
)

// addBoot makes the script that a hosted page starts with, and what it fetches:
// the style and the page's script in one gzipped file, and the first pictures.
func (p *parts) addBoot(pictures []firstPicture, link, goRuntime string) error {
	shell, err := gzipped(slices.Concat(p.style.data, []byte{0}, p.app.data))
	if err != nil {
		return err
	}
	p.early = []asset{{"shell", "gz", shell}}
	var screens [][]any
	for _, picture := range pictures {
		p.early = append(p.early, picture.file)
		screens = append(screens, []any{picture.Width, picture.Height, picture.Dark, picture.file.path()})
	}
	built, _ := json.Marshal(map[string]any{
		"shell": p.early[0].path(), "style": p.style.path(), "app": p.app.path(), "link": link, "screens": screens,
	})
	script, err := bundle("web/src/boot.ts", goRuntime, map[string]string{"built": string(built)})
	p.boot = asset{"boot", "js", script}
	return err
}
