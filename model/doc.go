// Package model is the vocabulary that every other package shares.
//
// A [Law] describes how long something takes. A [Record] is one work order and
// a [Row] is one line of an export after reading. [AssetHistory] and
// [ComponentHistories] turn an asset's records into the [History] that the
// estimators fit. An [Analysis] is everything a run concludes about one asset
// or component; its [Recommendation] is the row that planners act on.
package model
