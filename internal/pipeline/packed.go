package pipeline

import (
	"encoding/binary"
	"math"
	"strings"
	"time"

	"github.com/delaytime/delaytime/model"
)

// packed is a record in about a tenth of its usual memory. Equal records pack alike.
type packed string

// packer packs records, keeping once each name that they share.
type packer struct {
	names   []string
	indexes map[string]uint64
	scratch []byte
}

// fieldsOf lists a record's names, which recur, its other texts, and its amounts.
func fieldsOf(r *model.Record) (names [8]*string, texts [3]*string, amounts [5]**float64) {
	return [...]*string{&r.Plant, &r.Asset, &r.Class, &r.Component, (*string)(&r.Type), &r.FailureType, &r.PMNumber, &r.Task},
		[...]*string{&r.ID, &r.ParentID, &r.Description},
		[...]**float64{&r.DowntimeHours, &r.Cost, &r.MeterHours, &r.HowLongAgoDays, &r.HowMuchLongerDays}
}

// The first byte has these flags, and above them one for each amount that is set.
const (
	dateOnly = 1 << iota
	counted
	firstAmount
)

func (p *packer) pack(r *model.Record) packed {
	names, texts, amounts := fieldsOf(r)
	b := binary.AppendVarint(append(p.scratch[:0], 0), r.Time.At.Unix())
	b = binary.AppendUvarint(b, uint64(r.Time.At.Nanosecond()))
	if r.Time.DateOnly {
		b[0] |= dateOnly
	}
	if r.DefectsFound != nil {
		b[0] |= counted
		b = binary.AppendVarint(b, int64(*r.DefectsFound))
	}
	for i, amount := range amounts {
		if *amount != nil {
			b[0] |= firstAmount << i
			b = binary.BigEndian.AppendUint64(b, math.Float64bits(**amount))
		}
	}
	for _, name := range names {
		b = binary.AppendUvarint(b, p.indexOf(*name))
	}
	for _, text := range texts {
		b = append(binary.AppendUvarint(b, uint64(len(*text))), *text...)
	}
	p.scratch = b
	return packed(b)
}

func (p *packer) indexOf(name string) uint64 {
	i, known := p.indexes[name]
	if !known {
		if p.indexes == nil {
			p.indexes = map[string]uint64{}
		}
		i = uint64(len(p.names))
		name = strings.Clone(name)
		p.indexes[name] = i
		p.names = append(p.names, name)
	}
	return i
}

// unpack may be called from several goroutines, once packing is over.
func (p *packer) unpack(from packed) (r model.Record) {
	flags, rest := from[0], string(from[1:])
	head := func() []byte { return []byte(rest[:min(len(rest), binary.MaxVarintLen64)]) }
	unsigned := func() uint64 {
		x, n := binary.Uvarint(head())
		rest = rest[n:]
		return x
	}
	signed := func() int64 {
		x, n := binary.Varint(head())
		rest = rest[n:]
		return x
	}
	r.Time = model.Moment{At: time.Unix(signed(), int64(unsigned())).UTC(), DateOnly: flags&dateOnly != 0}
	if flags&counted != 0 {
		r.DefectsFound = new(int(signed()))
	}
	names, texts, amounts := fieldsOf(&r)
	for i, amount := range amounts {
		if flags&(firstAmount<<i) != 0 {
			*amount = new(math.Float64frombits(binary.BigEndian.Uint64(head())))
			rest = rest[8:]
		}
	}
	for _, name := range names {
		*name = p.names[unsigned()]
	}
	for _, text := range texts {
		n := unsigned()
		*text = rest[:n]
		rest = rest[n:]
	}
	return r
}
