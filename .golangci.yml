version: "2"

run:
  # Fyne's software driver: linting needs no graphics headers.
  build-tags: [ci]
  allow-parallel-runners: true

linters:
  default: standard
  enable: [depguard, errorlint, forbidigo, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      forbid:
        - pattern: ^os\.(Create|CreateTemp|OpenFile|WriteFile|Rename|Remove|RemoveAll|Truncate)$
          msg: write through geo/internal/atomicfile, which never replaces an input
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
  exclusions:
    rules:
      # Beside atomicfile itself, these write only in Beatplan's own folders, or at build time.
      - linters: [forbidigo]
        path: _test\.go$|geo/internal/atomicfile/|geo/render/basemap/disk\.go|/generate/|gui/internal/recovery/

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
