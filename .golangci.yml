version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - copyloopvar
    - dupl
    - errorlint
    - gocritic
    - gocyclo
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    gocyclo:
      min-complexity: 25
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
