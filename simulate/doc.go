// Package simulate writes the records that a plant would keep of assets whose
// parameters are known. It does no I/O, and the same seed gives the same records.
//
// Each model is a struct in a file of its own; see [System].
package simulate
