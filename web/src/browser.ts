/**
 * Tests for the newest features that the page relies on and the build cannot rewrite.
 * Every browser of web/site/browsers.go has them.
 */
export function browserSuffices(): boolean {
  const scripts = "WebAssembly" in self && "DecompressionStream" in self && "toSorted" in Array.prototype;
  const styles = CSS.supports("selector(:has(a))") && CSS.supports("color", "color-mix(in srgb, red, blue)");
  return scripts && styles;
}
