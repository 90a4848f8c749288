package postgres

// UpgradeTo builds the schema of an earlier release.
var UpgradeTo = upgrade
