package config_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

func TestASnapshotAnalysesAsItsSettingsDid(t *testing.T) {
	path := filepath.Join(t.TempDir(), "delaytime.yaml")
	err := os.WriteFile(path, []byte(`
database_url: postgres://me:hush@db/plant
server: {token: hush-hush-hush-hush}
sources: [{path: a.csv, plant: north, timezone: Asia/Tokyo, columns: {time: [Done, Raised]}}]
defaults: {detection: 0.7, zero_delay: true, until: 2024-12-31, cost: {inspection: 200, defect: 150, failure: 2500}, interval: {allowed_days: [7, 14]}}
overrides:
  - {match: {asset: "P-*"}, detection: estimate, zero_delay: false, cost: {defect: 0}, interval: {allowed_days: []}}
  - {match: {class: valve}, model: hidden, from: 2020-01-01, until: "", cost: {undetected_per_day: 5}}`), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	original, err := config.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := original.Snapshot()
	if err != nil || strings.Contains(string(text), "hush") {
		t.Fatalf("%v: %s", err, text)
	}
	restored, err := config.FromSnapshot(text)
	if err != nil {
		t.Fatal(err)
	}
	for _, asset := range []model.Asset{{Name: "F-1"}, {Name: "P-1"}, {Name: "V-1", Class: "valve"}} {
		if got, want := restored.For(asset, ""), original.For(asset, ""); !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", asset.Name, got, want)
		}
	}
	if zone := restored.Zone("north").String(); zone != "Asia/Tokyo" {
		t.Errorf("zone: got %s", zone)
	}
}
