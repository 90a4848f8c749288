// Package plan turns advice and constraints into a plan that can be issued. It
// does no I/O, and the same input always gives the same output.
//
// [Make] takes these steps, a file to each:
//
//   - item: each asset's interval in force, its limits, and what any other
//     interval is worth with the advice's caution;
//   - group: the assets that must share an interval, and the intervals open to them;
//   - pm: what the CMMS holds, and whether the records show a change to it;
//   - hold: what planners' decisions settle;
//   - solve: one option for each group, within the hours. It is a multiple-choice
//     knapsack problem, solved by Lagrangian relaxation and branch and bound;
//   - row and reason: the result, what bounds it, and why;
//   - proposal: like changes, gathered to be decided on as one.
//
// It reads a model only through [model.Analysis.Outlooks], so it serves them all.
// [Made.Decide] drafts decisions on a plan, and [Made.List] lists the accepted ones.
package plan
