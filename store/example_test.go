package store_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// This lists the tasks that the plan shortens. It needs a database that has had a run.
func ExampleStore_TaskRows() {
	ctx := context.Background()
	db, err := store.Open(ctx, os.Getenv("DELAYTIME_DATABASE_URL"))
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close()
	rows, err := db.TaskRows(ctx, store.PlanFilter{Action: model.Shorten}, 100)
	if err != nil {
		log.Print(err)
	}
	for _, row := range rows {
		fmt.Println(row.Asset, row.Task, row.Reason)
	}
}
