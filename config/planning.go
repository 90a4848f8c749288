package config

// Planning asks for decisions beyond the inspection interval.
type Planning struct{}

func (pl Planning) validate(*problems, string) {}
