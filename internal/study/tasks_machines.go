package main

type machineType struct {
	name  string
	tasks []typeTask
	modes []typeMode
}

type typeTask struct {
	name       string
	days, cost float64
}

type typeMode struct {
	name string
	// The delay is Weibull, and a share of defects are sudden.
	perYear, meanDelay, shape, sudden float64
	failure, repair                   float64
	// detection is that of each task, in order.
	detection []float64
}

// machineTypes are invented, and no plant's data.
var machineTypes = []machineType{
	{"pump", []typeTask{{"round", 14, 25}, {"vibration", 60, 110}, {"overhaul", 365, 1400}}, []typeMode{
		{"seal", 1.1, 25, 1.3, 0.15, 4500, 900, []float64{0.7, 0.2, 0.9}},
		{"bearing", 0.6, 80, 1.8, 0.05, 11000, 1200, []float64{0.05, 0.85, 0.7}},
		{"impeller", 0.25, 400, 2, 0, 9000, 2200, []float64{0, 0.1, 0.95}},
		{"trip", 1.2, 1, 1, 0.9, 350, 100, []float64{0, 0, 0}},
	}},
	{"conveyor", []typeTask{{"walk", 7, 35}, {"belt survey", 90, 260}}, []typeMode{
		{"idler", 3.5, 35, 1, 0.05, 900, 160, []float64{0.5, 0.7}},
		{"splice", 0.5, 90, 1.6, 0.1, 16000, 2000, []float64{0.03, 0.85}},
		{"blockage", 2, 2, 1, 0.6, 450, 100, []float64{0.3, 0.3}},
	}},
	{"compressor", []typeTask{{"round", 7, 30}, {"oil analysis", 90, 120}, {"valve check", 180, 900}}, []typeMode{
		{"valve", 0.9, 130, 1.5, 0.1, 8000, 1100, []float64{0.01, 0, 0.9}},
		{"bearing", 0.3, 110, 2, 0.05, 32000, 3500, []float64{0, 0.75, 0.2}},
		{"leak", 2, 30, 0.8, 0.1, 1100, 220, []float64{0.6, 0, 0.8}},
		{"controls", 0.8, 1, 1, 0.9, 700, 200, []float64{0, 0, 0}},
	}},
	{"gearbox", []typeTask{{"oil level", 30, 20}, {"vibration", 30, 130}, {"borescope", 365, 700}}, []typeMode{
		{"leak", 0.8, 60, 1, 0, 2500, 300, []float64{0.8, 0.3, 0.8}},
		{"gear", 0.15, 350, 2.2, 0.05, 38000, 9000, []float64{0, 0.45, 0.9}},
		{"bearing", 0.3, 150, 1.7, 0.05, 12000, 2000, []float64{0, 0.8, 0.3}},
	}},
	{"press", []typeTask{{"hose check", 30, 60}, {"oil analysis", 90, 140}}, []typeMode{
		{"hose", 2, 28, 1.2, 0.25, 3200, 250, []float64{0.65, 0}},
		{"valve", 0.7, 75, 1.4, 0.1, 6500, 700, []float64{0, 0.7}},
		{"sensor", 2.5, 3, 1, 0.7, 400, 120, []float64{0.2, 0}},
	}},
	{"switchboard", []typeTask{{"look", 30, 40}, {"thermography", 180, 160}}, []typeMode{
		{"hot joint", 0.45, 200, 1.5, 0.05, 14000, 400, []float64{0.02, 0.9}},
		{"cooling", 0.7, 100, 1, 0.1, 1500, 180, []float64{0.6, 0.7}},
		{"insulation", 0.06, 20, 1, 0.8, 45000, 4000, []float64{0, 0.1}},
	}},
	{"air handler", []typeTask{{"look", 14, 45}, {"service", 90, 320}}, []typeMode{
		{"belt", 1.2, 55, 2, 0.1, 800, 130, []float64{0.6, 0.95}},
		{"filter", 2, 70, 2.5, 0, 450, 110, []float64{0.5, 1}},
		{"motor", 0.15, 90, 1.2, 0.4, 4200, 900, []float64{0.03, 0.5}},
	}},
}
