#!/usr/bin/env bash
# Cuts the two Go fonts down. The page gets the characters that it writes, and uses a
# system font for others. The canvas gets every character, without the hints.
# Needs Debian's fonttools and python3-brotli.
set -euo pipefail
cd "$(dirname "$0")"
fonts="$(go list -m -f '{{.Dir}}' golang.org/x/image)/font/gofont/ttfs"
signs=A0,B1,B2,B5,B7,BC,D7,394,3B1,3B2,3B8,3BB,3BC,3C3,2013,2018,2019,201C,201D,2026,2039,203A,2191,2192,2212,221E,2248,2264,2265
for weight in Regular Medium; do
  pyftsubset "$fonts/Go-$weight.ttf" --unicodes="20-7E,$signs" --no-hinting --name-IDs='*' --flavor=woff2 \
    --output-file="go-${weight,}.woff2"
  pyftsubset "$fonts/Go-$weight.ttf" --unicodes='*' --no-hinting --name-IDs='*' --notdef-outline \
    --output-file="../../../wasm/internal/typeface/go-${weight,}.ttf"
done
install -m 644 "$fonts/README" LICENSE
