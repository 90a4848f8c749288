// Package optimise finds the best maintenance policy for known parameters and
// costs. It does no I/O, and takes any unit of time so long as it is the same
// throughout.
//
// Each model is a struct: fill it in and call its Optimum method. The fields are
// not checked, so keep to the ranges that their comments give.
//
//   - [System]: how often to inspect an asset of many parts. Start here.
//   - [Component] and [ComponentChain]: the same for one part that is renewed.
//   - [Hidden]: how often to test a part whose failure does not show.
//   - [AgeReplacement]: at what age to replace a part that gives no warning.
//   - [FiniteHorizon]: when to inspect a machine, and when to retire it.
//   - [SearchOrder]: which unit to check first after a stop.
//   - [RepairReplace]: which failures to repair, and which to answer with a new machine.
package optimise
