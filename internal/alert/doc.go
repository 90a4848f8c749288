// Package alert decides what planners should be told, and tells them.
//
// A [Watcher] runs inside the transaction that ends a run. It compares the
// plan for each task with what was last announced about it, and stores the run's alerts as
// one message. A [Courier] then takes that message to each webhook and mailbox,
// at least once and always under the same id.
package alert
