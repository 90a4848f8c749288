// Package ingest reads the files that plants export into records.
//
// [Inputs] lists the files that the settings or the user name, [Read] streams
// one of them, and [Examine] and [Draft] write the settings for files not seen
// before. To read all that the settings name:
//
//	for _, in := range ingest.Inputs(cfg, nil) {
//		summary, err := ingest.Read(ctx, in, func(row model.Row) error {
//			if row.Outcome == model.Loaded {
//				records = append(records, row.Record)
//			}
//			return nil
//		})
//		...
//	}
//
// Package sheet turns a file of any kind into rows of text cells. Here a scanner
// finds the rows of data among the titles and totals. A layout, made from their
// header, a profile and the source's settings, says which cells hold which field
// and which rules give a row its type. A converter then makes each row a record.
// Checking a file as a whole and drafting settings are the jobs of the packages
// quality and draft.
//
// Every file is read twice. The first pass settles what no single row can, such
// as whether days come before months and whether the file is whole; the second
// yields the records. Memory does not grow with the number of rows, except for
// a workbook's table of texts and a register's assets.
package ingest
