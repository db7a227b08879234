# docs/install.md describes each target, and gives the plain go commands for Windows.

VERSION := $(shell sed -n 's/^ *Version = "\(.*\)"/\1/p' FyneApp.toml)
STAMP   := -ldflags "-X main.version=$(VERSION)"
# Fyne's software driver: tests and lint need no graphics headers.
TAGS    := -tags ci
# What "make package" builds.
TARGETS ?= linux windows cli

.PHONY: run build cli window test lint compat bench install package package-macos clean

run:
	@if [ "$$(uname)" = Darwin ] || [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		$(MAKE) --no-print-directory window && bin/beatplan; \
	else \
		$(MAKE) --no-print-directory cli && bin/beatplan-cli plan --sample --out out && \
		echo "There is no display, so the sample town was planned instead. Its sheets are in $(CURDIR)/out/sheets.pdf"; \
	fi

build: cli window

cli:
	CGO_ENABLED=0 go build $(STAMP) -o bin/ ./cmd/beatplan-cli

window:
	@.ci/need build
	@echo "Building the window. The first time takes some minutes."
	go build $(STAMP) -o bin/ ./cmd/beatplan

# One test builds the real window, which on a cold cache can outlast the usual ten minutes.
test:
	go test $(TAGS) -timeout 30m ./...

lint: bin/golangci-lint
	@unformatted=$$(gofmt -l assets cmd docs geo gui solver); \
	if [ -n "$$unformatted" ]; then echo "Run gofmt -w on:" $$unformatted; exit 1; fi
	.ci/methods
	bin/golangci-lint run ./...

bin/golangci-lint: .ci/tools/go.mod .ci/tools/go.sum
	go -C .ci/tools build -o ../../bin/ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
	@touch $@

compat:
	.ci/compat/run

# One package at a time, so that benchmarks do not share the processor.
bench:
	go test $(TAGS) -p 1 -run '^$$' -bench . -benchmem -timeout 60m ./...

install:
	@.ci/need build
	CGO_ENABLED=0 go install $(STAMP) ./cmd/beatplan-cli
	go install $(STAMP) ./cmd/beatplan
	@folder=$$(go env GOBIN); echo "Installed beatplan and beatplan-cli in $${folder:-$$(go env GOPATH)/bin}"

package:
	.ci/package/build $(TARGETS)

package-macos:
	.ci/package/build macos

clean:
	rm -rf bin dist
