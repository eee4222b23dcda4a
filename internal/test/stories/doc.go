// Package stories holds only tests: one suite of conversations with the real
// bot, run on every transport through the platform's SDK and a loopback server.
//
// To add a transport, implement driver and pass its constructor to run.
package stories
