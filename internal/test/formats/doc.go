// Package formats holds data as each format's release stored it, and tests that
// this release still carries on from it. docs/contributing.md says when a
// fixture may be made again.
package formats
