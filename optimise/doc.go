// Package optimise finds the best maintenance policy for known parameters and
// costs. It does no I/O, and takes any unit of time so long as it is the same
// throughout.
//
// Each model is a struct: fill it in and call its Optimum method. The fields are
// not checked, so keep to the ranges that their comments give.
//
//   - [System]: how often to inspect an asset of many parts. Start here.
//   - [Component] and [ComponentChain]: the same for one part that is renewed.
//   - [Hidden]: how often to test a part whose failure does not show.
//   - [AgeReplacement]: at what age to replace a part that gives no warning.
//   - [FiniteHorizon]: when to inspect a machine, and when to retire it.
//   - [SearchOrder]: which unit to check first after a stop.
//   - [RepairReplace]: which failures to repair, and which to answer with a new machine.
//
// # Sources
//
// Tests reproduce each source's tables, and are named after them. Where a paper only plots
// its result, they compare with a separate computation or a simulation. The numbers below
// are each source's own, and say where we depart from it.
//
// Choi (1997) gives [System], [Component] and their chains. We reproduce Tables 5.2 to 5.4,
// 6.19 and 6.20, and Figures 4.8 to 4.11. The records behind Table 6.18 are not published.
//
//   - 3.22 and 3.23 wrongly divide by K(T). We use the form of 3.6.
//   - 3.39 to 3.42 are extended to imperfect inspection and unknown ages.
//   - Figure 4.18 has no finite optimum: it is best never to inspect.
//   - The chain of 5.3 gives the printed tables only if its clock stops during repairs.
//   - In 5.63, rⁿ is read as r. In 6.29, PMs are not counted in the degrees of freedom.
//
// Okumura (1997) gives [model.NewReactionRate] and growing inspection errors. His equation 4
// never reaches 1, so we cut it off at ten thresholds and rescale. Add his cost C_C to both the
// defect and the failure cost.
//
// Jodejko-Pietruczuk, Nowakowski and Werbińska-Wojciechowska give a component's unequal
// intervals. Their equations 7 and 8 leave out the probability of reaching each interval; we put it in.
//
// Chipoyera (2017) gives [FiniteHorizon] and [SearchOrder], and reviews the classic policies
// of [Hidden]. We reproduce Tables 3.1 to 3.3, 5.2 to 5.5 and 6.2 to 6.4, and rows of
// Appendices B and C, except:
//
//   - Table 3.3's 10805.70 is a local optimum. The best is 11497.39.
//   - Twelve of the 228 cells tested in Tables 5.2 and 5.3 differ. The test explains each.
//   - Table 5.4 copies two profits at α = 0.8 from the rows above.
//   - Table 6.3's row for 0.70 belongs to 0.80, and Table B.3 repeats B.2.
//
// Shiveley (2013) gives [RepairReplace]. We reproduce the policies of Tables 5, 6 and 8
// (machines 1 to 3), and the shares for Figures 7 to 12. Equations 3.3 and 3.15 take a median
// for a mean, and misapply Bayes' rule. With exact forms his policies stand, but not his
// relative values or Table 7.
package optimise
