package model

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
)

// Digest condenses a record's content. It tells a corrected order from an
// unchanged one, and identifies a record that has no ID.
//
// Databases store it, so it must never change: a field that is added takes a
// new tag, and like the others leaves no trace when it is empty.
func (r *Record) Digest() uint64 {
	var room [512]byte
	b := room[:0]
	for tag, text := range [...]string{r.ID, r.Plant, r.Asset, r.Class, r.Component, string(r.Type), r.ParentID, r.Description, r.FailureType} {
		if text != "" {
			b = append(binary.AppendUvarint(append(b, byte(tag)), uint64(len(text))), text...)
		}
	}
	for tag, number := range [...]*float64{r.DowntimeHours, r.Cost, r.MeterHours, r.HowLongAgoDays, r.HowMuchLongerDays} {
		if number != nil {
			b = binary.BigEndian.AppendUint64(append(b, byte(32+tag)), math.Float64bits(*number))
		}
	}
	if r.DefectsFound != nil {
		b = binary.AppendVarint(append(b, 64), int64(*r.DefectsFound))
	}
	if r.Time.DateOnly {
		b = append(b, 65)
	}
	// A record without an ID is known by its digest, which a column that is newly read must not change.
	if r.PMNumber != "" && r.ID != "" {
		b = append(binary.AppendUvarint(append(b, 67), uint64(len(r.PMNumber))), r.PMNumber...)
	}
	// Two tasks done together may differ in nothing else, and come in different files.
	if r.Task != "" {
		b = append(binary.AppendUvarint(append(b, 68), uint64(len(r.Task))), r.Task...)
	}
	sum := sha256.Sum256(binary.AppendVarint(append(b, 66), r.Time.At.UnixMicro()))
	return binary.BigEndian.Uint64(sum[:])
}
