package main

import (
	"fmt"

	"github.com/evanw/esbuild/pkg/api"
)

// The oldest browsers that the page is built for. esbuild rewrites the syntax
// that they lack, and web/src/browser.ts tests for what cannot be rewritten.
const (
	oldestChrome  = "112"
	oldestFirefox = "121"
	oldestSafari  = "16.5"
)

var oldestBrowsers = []api.Engine{
	{Name: api.EngineChrome, Version: oldestChrome},
	{Name: api.EngineEdge, Version: oldestChrome},
	{Name: api.EngineFirefox, Version: oldestFirefox},
	{Name: api.EngineSafari, Version: oldestSafari},
	{Name: api.EngineIOS, Version: oldestSafari},
}

// browserNames is how the page and docs/limits.md name them.
func browserNames() string {
	return fmt.Sprintf("Chrome or Edge %s, Firefox %s, Safari %s", oldestChrome, oldestFirefox, oldestSafari)
}
