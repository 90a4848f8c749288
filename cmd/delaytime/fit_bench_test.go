//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
)

// BenchmarkFit is BenchmarkRun's fleet straight from the file, all of it in memory.
func BenchmarkFit(b *testing.B) {
	for b.Loop() {
		s := newSite(b)
		fleet{plants: 20, assets: 10_000, rows: 1_600_000}.write(b, s.export)
		fit := s.measure(b, "delaytime", "fit", "--format", "csv")
		b.ReportMetric(fit.ownCPU, "cpu-s")
		b.ReportMetric(fit.megabytes, "MB")
	}
}

// BenchmarkTasks plans three years of simulated fans, with three tasks and four failure modes each, from files.
func BenchmarkTasks(b *testing.B) {
	for _, assets := range []int{1000, 10_000} {
		for _, classes := range []int{assets / 25, 8, 1} {
			b.Run(fmt.Sprintf("assets=%d/classes=%d", assets, classes), func(b *testing.B) {
				s := newSite(b)
				testkit.Must(b, os.WriteFile(filepath.Join(s.dir, "delaytime.yaml"), nil, 0o644))
				args := []string{"tasks", "--format", "csv"}
				for class := range classes {
					args = append(args, writeFans(b, s.dir, class, assets/classes))
				}
				for b.Loop() {
					used := s.measure(b, "delaytime", args...)
					b.ReportMetric(used.seconds, "s")
					b.ReportMetric(used.megabytes, "MB")
				}
			})
		}
	}
}

// writeFans simulates one class, and returns its file.
func writeFans(b *testing.B, dir string, class, assets int) string {
	name := fmt.Sprint("fan", class)
	records, err := exec.Command("delaytime", "simulate", "--tasks", "--days", "1095", "--class", name, "--prefix", name+"-",
		"--assets", strconv.Itoa(assets), "--seed", strconv.Itoa(class+1)).Output()
	testkit.Must(b, err)
	file := filepath.Join(dir, name+".csv")
	testkit.Must(b, os.WriteFile(file, records, 0o644))
	return file
}
