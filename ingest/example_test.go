package ingest_test

import (
	"context"
	"fmt"
	"log"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/model"
)

// The separator and the order of the dates are read from the file. A bad row stops no other.
func ExampleRead() {
	input := ingest.Inputs(config.Default(), []string{"testdata/example.csv"})[0]
	_, err := ingest.Read(context.Background(), input, func(row model.Row) error {
		if r := row.Record; row.Outcome == model.Loaded {
			fmt.Println(r.Asset, r.Type, r.Time)
		} else {
			fmt.Printf("line %d: %s\n", row.Line, row.Reason)
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// P-101 inspection 2024-03-05
	// P-101 failure 2024-03-19
	// line 4: time "31.04.2024" is not a date in the order dmy of this column: correct it, or set date_order for this source
}

func ExampleMeaning() {
	for _, code := range []string{"Breakdown", "PM", "Inspection"} {
		fmt.Println(code, "is", ingest.Meaning(code))
	}
	// Output:
	// Breakdown is failure
	// PM is pm
	// Inspection is inspection
}
