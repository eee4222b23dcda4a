// Package faults tests what docs/operations.md promises when something breaks.
// Its tests run the built command, real Redis servers and the loopback
// platforms, and kill, freeze or cut off one of them at a chosen moment.
package faults
