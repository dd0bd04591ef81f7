# Run by .ci/release, which sets the variables and writes .release/generated.
version: 2
project_name: sinrdbg
dist: .release/dist

snapshot:
  version_template: "{{ .Env.SINRDBG_VERSION }}"

builds:
  - env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath, -buildvcs=false]
    ldflags:
      - -s -w -X 'sinrdbg/internal/cli/version.release={{ .Env.SINRDBG_COMMIT }} (release {{ .Version }})'

archives:
  - wrap_in_directory: true
    name_template: "sinrdbg_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - docs
      - src: .release/generated/sinrdbg.1
        dst: man
        strip_parent: true
      - src: .release/generated/sinrdbg.*sh
        dst: completions
        strip_parent: true

nfpms:
  - formats: [deb]
    file_name_template: "sinrdbg_{{ .Version }}_{{ .Arch }}"
    # dpkg warns about a package without this field.
    maintainer: '{{ envOrDefault "SINRDBG_MAINTAINER" "sinrdbg" }}'
    section: science
    priority: optional
    description: |-
      time-travel debugger for SINR protocols
      Steps through the deterministic protocols of Moses and Vaya in the terminal,
      forwards and backwards, and checks the claims of their proofs.
    contents:
      - src: .release/generated/sinrdbg.1.gz
        dst: /usr/share/man/man1/sinrdbg.1.gz
      - src: .release/generated/sinrdbg.bash
        dst: /usr/share/bash-completion/completions/sinrdbg
      - src: .release/generated/sinrdbg.zsh
        dst: /usr/share/zsh/vendor-completions/_sinrdbg
      - src: .release/generated/sinrdbg.fish
        dst: /usr/share/fish/vendor_completions.d/sinrdbg.fish
      - src: README.md
        dst: /usr/share/doc/sinrdbg/README.md
      - src: docs
        dst: /usr/share/doc/sinrdbg/docs
        type: tree

checksum:
  name_template: checksums.txt

changelog:
  disable: true

release:
  disable: true
