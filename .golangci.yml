version: "2"

run:
  # Fyne's software driver: linting needs no graphics headers.
  build-tags: [ci]
  allow-parallel-runners: true

linters:
  default: standard
  enable: [depguard, errorlint, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    depguard:
      # Imports run one way: cmd → gui → geo → solver.
      rules:
        solver:
          files: ["**/solver/**"]
          deny:
            - { pkg: beatplan/geo, desc: the solver knows no coordinates }
            - { pkg: beatplan/gui, desc: the solver knows no widgets }
            - { pkg: github.com/paulmach/orb, desc: the solver knows no coordinates }
        below-the-window:
          files: ["**/solver/**", "**/geo/**", "**/assets/**", "**/cmd/beatplan-cli/**"]
          deny:
            - { pkg: beatplan/gui, desc: only cmd/beatplan starts the window }
            - { pkg: fyne.io, desc: only gui knows widgets }
        nothing-imports-cmd:
          files: ["**/solver/**", "**/geo/**", "**/gui/**", "**/assets/**"]
          deny:
            - { pkg: beatplan/cmd, desc: programs are not libraries }

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
