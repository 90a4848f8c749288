#!/bin/sh
# Writes the simulated work orders in inbox again. The flags are the truth that
# the advice can be compared with.
set -eu
cd "$(dirname "$0")"

simulate() {
	class=$1
	shift
	go run ../../cmd/delaytime simulate --plant example --start 2021-01-01 --jitter 0 --class "$class" "$@" >"inbox/$class.csv"
}

# Short warning, so that rare inspections miss most defects.
simulate pump --prefix P- --assets 5 --arrival-rate 0.05,0.03,0.08,0.02,0.04 --interval 30,90,30,14,60 \
	--delay weibull --delay-shape 1.5 --mean-delay 25 --detection 0.8
# Long warning, so that weekly inspections are wasted.
simulate conveyor --prefix C- --assets 3 --arrival-rate 0.02,0.03,0.015 --interval 7,7,30 \
	--delay lognormal --delay-shape 0.7 --mean-delay 70 --detection 0.7
# The defect rate triples in the last year.
simulate press --prefix H- --assets 1 --arrival-rate 0.06 --interval 28 --step-day 1460 --step-factor 3 \
	--mean-delay 40 --detection 0.85
# Nobody writes down what the inspections find.
simulate fan --prefix F- --assets 1 --arrival-rate 0.01 --interval 30 --mean-delay 15 --detection 0.4 --uncounted 1
# Relief valves fail unseen until they are tested.
simulate valve --prefix V- --assets 6 --model hidden --onset weibull --onset-shape 1.5 --mean-onset 700 --new \
	--interval 90,90,90,90,90,365 --detection 0.95
# Three tasks and four failure modes, whose truth `delaytime simulate --help` lists.
# The quarterly vibration test is worth doing monthly, the yearly overhaul finds and
# prevents nothing, and no task catches the dearest failure, that of the winding.
# inbox/exhauster-register.csv has a row for each fan and task.
simulate exhauster --prefix X- --assets 10 --tasks --jitter 0.1
