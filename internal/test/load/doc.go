// Package load holds the benchmarks behind docs/operations.md. They run the
// built command against a real Redis, on loopback only.
package load
