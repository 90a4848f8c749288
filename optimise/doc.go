// Package optimise finds the best maintenance policy for known parameters and
// costs. It does no I/O, and takes any unit of time so long as it is the same
// throughout.
//
// Each model is a struct in a file of its own. [System] is the place to start:
// an asset of many parts whose defects are pooled.
package optimise
