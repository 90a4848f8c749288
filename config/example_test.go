package config_test

import (
	"fmt"
	"log"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

func ExampleLoad() {
	cfg, err := config.Load("testdata/example.yaml")
	if err != nil {
		log.Fatal(err)
	}
	for _, asset := range []model.Asset{{Name: "F-7", Class: "fan"}, {Name: "P-101", Class: "pump"}} {
		settings := cfg.For(asset, "")
		fmt.Println(asset.Name, *settings.Cost.Failure, *settings.Interval.MaxDays)
	}
	// Output:
	// F-7 2500 730
	// P-101 9000 182
}

func ExampleConfig_ForTask() {
	cfg, err := config.Load("testdata/example.yaml")
	if err != nil {
		log.Fatal(err)
	}
	for _, task := range []string{"vibration", "strip-down"} {
		settings := cfg.ForTask(model.Asset{Name: "P-101", Class: "pump"}, "", config.Task{Name: task})
		fmt.Println(task, *settings.Cost.Inspection)
	}
	// Output:
	// vibration 40
	// strip-down 1200
}
