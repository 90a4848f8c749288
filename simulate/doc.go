// Package simulate writes the records that a plant would keep of assets whose
// parameters are known. It does no I/O, and the same seed gives the same records.
//
// Fill in a [System], a [Component] or a [Hidden], and call its Records method
// with a seeded source of random numbers. The fields are not checked. The records
// name no plant or asset, and can go straight to [model.AssetHistory] or
// [model.ComponentHistories].
//
// A system may have [Habits] that break the model. [System.CostPerDay] gives the
// true cost of any interval under them, and a [Run] lets the interval change.
//
// A [Machine] is a system with several tasks and failure modes. [Machine.PerYear]
// gives the true cost of any intervals of its tasks.
package simulate
