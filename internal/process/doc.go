// Package process is the model of a system with several tasks and failure modes, in a
// plant with habits: its likelihood, its posterior, and its rates under any schedule.
//
// The defects of each mode arise as a Poisson process, apart from the other modes'. One of
// age h at time t has been missed with probability
//
//	m(t, h) = Π (1 − r_k)^n_k(t, h)
//
// where task k has detection r_k, and made n_k visits in that time. So failures come at the
// rate λ ∫ f(h) m(t, h) dh, and a visit finds λ r_k ∫ (1 − F(h)) m(t, h) dh. A [Design] sorts
// a class's time into a few contexts and tabulates m for each, from the visits that were
// really made. The likelihood then costs no more for long records than for short ones.
//
// Each [model.Habit] is a term that may be off or on. Nothing is tested and then refused: a
// habit that the records cannot rule out stays in some of the draws.
//
// One mode of one class seldom shows a habit, but a plant does. [Learn] estimates how common
// each is, and the usual delays, detection and rates. [Design.Fit] draws for one class under
// that prior, and [Rates] says what a draw implies under any schedule.
package process
