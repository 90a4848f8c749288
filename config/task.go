package config

import "github.com/delaytime/delaytime/model"

// Task names one of an asset's tasks, for [Config.ForTask].
type Task struct {
	// Name is the task's, and PMNumber that of the PM which raises it.
	Name, PMNumber string
	// Main is true of the task that a setting is about if it names none.
	Main bool
	// Row is the register's on it, or nil.
	Row *model.AssetTask
}

// ForTask returns the settings of one task.
func (c *Config) ForTask(asset model.Asset, component string, task Task) Analysis {
	return c.For(asset, component)
}

// Own returns only the settings that name the task.
func (c *Config) OfTask(asset model.Asset, component string, task Task) Analysis {
	return Analysis{}
}

// OfFailureType returns only the settings that name the failure type.
func (c *Config) OfFailureType(asset model.Asset, component, failureType string) Analysis {
	return Analysis{}
}
