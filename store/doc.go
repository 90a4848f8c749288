// Package store keeps records, runs and results in Postgres 15 or later. All
// of delaytime's SQL is here.
//
// # Opening
//
// [Open] connects and applies the migrations. A [Store] is safe for concurrent
// use.
//
// # Loading
//
// [Store.Lock] returns the one [Writer] that a database has at a time.
// [Writer.Load] merges one export in one transaction. The newest file that
// lists an order decides what it is, whatever the order of loading.
//
// # Runs
//
// A run is queued ([Store.QueueRun]), begun and cut into batches by a Writer
// ([Writer.Begin], [Writer.Plan]), worked by any number of processes
// ([Store.Batch], [Store.SaveBatch]) and published ([Writer.Publish]). The
// views show nothing of it before that last step, and every step may be
// repeated after a crash.
//
// # Reading
//
// [Store.LatestRun] and [Store.RunRecommendations] give the advice that stands,
// and [Store.Analysis] all that is known of one asset. For anything else, query
// the views of schema delaytime through [Store.Pool].
package store
