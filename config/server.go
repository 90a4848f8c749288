package config

// Server governs the pages and the API.
type Server struct{}

func (s *Server) validate(*problems) {}
