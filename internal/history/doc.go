// Package history finds the tasks and the failure modes in the histories of a class,
// and counts what needs no model.
//
// [Label] names the task of each record before a history is built. [NewClass] then reads
// each task's schedule, matches like tasks across the class, and sorts its failures and
// findings into the modes that the records can tell apart.
package history
