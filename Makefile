VERSION ?= $(shell git describe --tags --dirty 2>/dev/null || echo 0.1.0)
COMMIT  ?= $(shell git rev-parse --short HEAD 2>/dev/null)
LDFLAGS := -s -w -X main.version=$(VERSION) -X main.commit=$(COMMIT)
BUILD   := go build -ldflags '$(LDFLAGS)'

# With the same settings for every target, the linter, the tests and the build compile each package once.
export CGO_ENABLED := 0
export GOFLAGS += -trimpath

# The linter on the PATH serves if it has this version; otherwise it is put into bin/.
LINT_VERSION := 2.12.2
LINT := $(if $(findstring $(LINT_VERSION),$(shell golangci-lint version 2>/dev/null)),golangci-lint,bin/golangci-lint)

.PHONY: build install dist site serve check check-targets check-page lint test race race-shared race-client bench figures clean

build:
	$(BUILD) -o bin/toi ./cmd/toi

install:
	go install -ldflags '$(LDFLAGS)' ./cmd/toi

# An archive for each platform, with the licence, the man page and the shell completions.
PLATFORMS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64

dist: build
	rm -rf dist
	for platform in $(PLATFORMS); do \
		name=toi-$(VERSION)-$$platform; \
		mkdir -p dist/$$name/completions && \
		GOOS=$${platform%-*} GOARCH=$${platform#*-} $(BUILD) -o dist/$$name/ ./cmd/toi && \
		cp LICENSE README.md dist/$$name/ && \
		bin/toi man > dist/$$name/toi.1 && \
		bin/toi completion bash > dist/$$name/completions/toi.bash && \
		bin/toi completion zsh > dist/$$name/completions/_toi && \
		bin/toi completion fish > dist/$$name/completions/toi.fish && \
		bin/toi completion powershell > dist/$$name/completions/toi.ps1 && \
		case $$platform in \
			windows-*) (cd dist && zip -qr $$name.zip $$name) ;; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name ;; \
		esac && rm -r dist/$$name || exit 1; \
	done
	cd dist && shasum -a 256 toi-* > checksums.txt

check: lint test race-shared build
	bin/toi table check

lint: $(filter bin/%,$(LINT))
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	$(LINT) run

# go vet is part of lint.
test:
	go test -vet=off -skip TestTargetsAgree ./...

# Runs what toi writes in SymPy, Python, C and Fortran.
check-targets:
	go test -vet=off -run TestTargetsAgree ./internal/export

# The packages whose state goroutines share, under the race detector.
SHARED := lazy expr facts numeric/mp table suite repl textfile

# Without -trimpath, another module can use what was compiled for this one.
race-shared race-client: GOFLAGS :=

race-shared:
	CGO_ENABLED=1 go test -race $(SHARED:%=./internal/%)

# The race detector slows the numerical tests down past go test's limit of ten minutes.
race:
	CGO_ENABLED=1 go test -race -timeout 1h ./...

# A program in another module uses the package from eight goroutines. It borrows this module's checksums.
race-client:
	mkdir -p bin && cp go.sum bin/client.sum && cp tests/testdata/client/go.mod bin/client.mod
	cd tests/testdata/client && CGO_ENABLED=1 go run -race -mod=mod -modfile=$(CURDIR)/bin/client.mod .

# The page: static files that any web server can host. Without inlining it is a fifth smaller, and no slower.
site:
	rm -rf site && cp -R web/page site
	GOOS=js GOARCH=wasm go build -gcflags 'toi/...=-l' -ldflags '-s -w' -o site/toi.wasm ./cmd/wasm
	gzip -9 -n site/toi.wasm
	cp "$$(go env GOROOT)/lib/wasm/wasm_exec.js" site/

PORT ?= 8000

serve: site
	go run ./cmd/serve -port $(PORT)

# The page's linter, types and tests. It needs Node.js and Chromium.
check-page: site web/node_modules
	go build -o bin/serve ./cmd/serve
	GOOS=js GOARCH=wasm go vet ./cmd/wasm
	cd web && npm run lint && npm test

web/node_modules: web/package-lock.json
	cd web && npm ci --no-audit --no-fund && touch node_modules

# toi beside Maxima, Giac and FriCAS. PROBLEMS is a path that `toi suite` can read, and SAMPLE a number.
PROBLEMS ?= cmd/bench/integrands.txt
SAMPLE   ?= 0
BENCH    := go run ./cmd/bench -problems '$(PROBLEMS)' -sample $(SAMPLE)

bench: build
	$(BENCH)

# The same, with the figures written into the manual.
figures: build
	$(BENCH) -update docs/performance.md

# Compiling the linter takes minutes, so conda-forge's build is taken where micromamba can get it.
bin/golangci-lint:
	command -v micromamba >/dev/null && \
		micromamba create -q -y -p $(CURDIR)/bin/lint -c conda-forge --override-channels golangci-lint=$(LINT_VERSION) && \
		cp bin/lint/bin/golangci-lint $@ || \
		GOBIN=$(CURDIR)/bin go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)

clean:
	rm -rf bin dist site web/node_modules
