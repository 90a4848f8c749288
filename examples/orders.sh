#!/bin/sh
# Writes orders.csv again: the simulated exhausters of examples/plant, as a small CMMS would
# list them. It has codes of its own, and the tasks and failure modes only in the text.
set -eu
cd "$(dirname "$0")"
awk -F, -v OFS=, '
BEGIN {
	code["inspection"] = "RT"; code["pm"] = "OH"; code["failure"] = "BD"; code["defect"] = "CM"
	job["look"] = "Operator round"; job["vibration"] = "Vibration survey"; job["overhaul"] = "Annual overhaul"
	part["bearing"] = "bearing"; part["belt"] = "belt"; part["imbalance"] = "impeller"; part["winding"] = "motor"
	split("Replace %s|%s worn|Check %ss and repair|%s noisy", phrase, "|")
	print "Order,Equipment,Job type,Date,Description,Parent order,Cost,Source"
}
NR > 1 {
	order[$1] = 40000 + NR
	text = $9 ? job[$9] : sprintf(phrase[1 + NR % 4], NR % 3 ? part[$11] : toupper(part[$11]))
	print order[$1], $3, code[$6], substr($7, 1, 10) " " substr($7, 12, 5), text, order[$12], $13, "simulated"
}' plant/inbox/exhauster.csv >orders.csv
