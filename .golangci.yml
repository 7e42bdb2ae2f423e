version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, revive, unconvert, unparam]
  exclusions:
    paths: [web/node_modules]
formatters:
  enable: [gofmt]
