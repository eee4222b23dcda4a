// Package manual holds the README and docs/ to the product: it replays their
// transcripts, follows their links and measures the accuracy that they quote.
package manual
