// Package setup takes a person from some exports to settings that read and price them,
// for the pages of "delaytime open".
//
// The settings file is the only state. A [Folder] holds it and the exports, and makes each
// choice as a small edit, so that whatever was written by hand stays. A [Survey] says what
// the settings now make of the files.
package setup
