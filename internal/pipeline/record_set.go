package pipeline

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// recordSet is in memory what the records table is in the database. It takes files
// oldest first, so the last word on an order is simply the last one.
type recordSet struct {
	packer
	listing
	register map[assetKey]model.Asset
	// files has, for each file, its rejected rows and the number of its entries.
	files []fileRead
}

type fileRead struct {
	rejected []rejectedRow
	entries  int
}

type rejectedRow struct {
	record model.Record
	origin uint64
}

// listing holds one entry for each key, in the order of their first coming.
type listing struct {
	places  map[recordKey]int32
	entries []entry
}

// entry is a record, or if that is empty an order that is ignored. file is the
// latest that lists it.
type entry struct {
	record packed
	origin uint64
	file   int32
}

// recordKey is a hash of a plant and an id or, with no id, a digest. At 96 bits,
// two of ten million records share one less than once in 10^15 loads.
type recordKey [3]uint32

var keySeeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func keyOf(plant, id string, digest uint64) recordKey {
	key := struct {
		plant, id string
		digest    uint64
	}{plant, id, digest}
	a, b := maphash.Comparable(keySeeds[0], key), maphash.Comparable(keySeeds[1], key)
	return recordKey{uint32(a), uint32(a >> 32), uint32(b)}
}

// put stores an entry, and returns the one that it replaces, if any.
func (l *listing) put(key recordKey, e entry) (before entry, known bool) {
	i, known := l.places[key]
	if known {
		before, l.entries[i] = l.entries[i], e
	} else {
		l.places[key] = int32(len(l.entries))
		l.entries = append(l.entries, e)
	}
	return before, known
}

// twins numbers the rows of one file that have no id and make the same record,
// but differ in a cell that is not read. The first has number 0, so overlapping
// exports agree on it whichever of the rows they hold.
type twins map[uint64]map[uint64]uint64

func (t twins) number(digest, first, origin uint64) uint64 {
	if t[digest] == nil {
		t[digest] = map[uint64]uint64{first: 0}
	}
	n, known := t[digest][origin]
	if !known {
		n = uint64(len(t[digest]))
		t[digest][origin] = n
	}
	return n
}

// add takes in a file, unless reading it fails.
func (l *recordSet) add(rows store.Rows) (loaded store.Loaded, err error) {
	var assets []model.Asset
	var rejected []rejectedRow
	own := listing{places: map[recordKey]int32{}}
	conflicts := map[recordKey]bool{}
	twins := twins{}
	copies, firstCopy := 0, math.MaxInt
	loaded.Remarks, err = rows(func(row *model.Row) error {
		loaded.Count(row.Outcome)
		r, e := &row.Record, entry{origin: row.Origin, file: int32(len(l.files))}
		switch {
		case row.Outcome == model.Registered:
			asset := *row.Asset
			if row.SilentOnLimits {
				asset = asset.WithLimitsOf(l.register[assetKey{asset.Plant, asset.Name}])
			}
			assets = append(assets, asset)
			return nil
		case row.Outcome == model.Rejected:
			rejected = append(rejected, rejectedRow{*r, row.Origin})
			return nil
		case row.Outcome == model.Loaded:
			e.record = l.pack(r)
		case r.ID == "":
			return nil
		}
		var digest uint64
		if r.ID == "" {
			digest = r.Digest()
			if i, repeated := own.places[keyOf(r.Plant, "", digest)]; repeated && own.entries[i].origin != row.Origin {
				digest ^= twins.number(digest, own.entries[i].origin, row.Origin)
			}
		}
		key := keyOf(r.Plant, r.ID, digest)
		before, repeated := own.put(key, e)
		if repeated && before.record != e.record {
			conflicts[key] = true
		}
		if repeated && before.record != "" {
			loaded.Repeated++
		}
		if repeated && r.ID == "" {
			copies++
			firstCopy = min(firstCopy, row.Line)
		}
		return nil
	})
	if err != nil {
		return loaded, err
	}
	loaded.NoteConflicts(len(conflicts))
	loaded.NoteCopies(copies, firstCopy)
	for _, a := range assets {
		l.register[assetKey{a.Plant, a.Name}] = a
	}
	l.files = append(l.files, fileRead{rejected, len(own.entries)})
	l.merge(own, &loaded.Counts)
	return loaded, nil
}

func (l *recordSet) merge(own listing, counts *store.Counts) {
	var keys []recordKey
	if len(l.entries) > 0 {
		keys = make([]recordKey, len(own.entries))
		for key, i := range own.places {
			keys[i] = key
		}
	}
	for i, e := range own.entries {
		var before entry
		if keys != nil {
			before, _ = l.put(keys[i], e)
		}
		switch {
		case before.record == e.record:
		case before.record == "":
			counts.New++
		case e.record == "":
			counts.Withdrawn++
		default:
			counts.Changed++
		}
	}
	if keys == nil {
		l.listing = own
	}
	counts.Unchanged -= counts.New + counts.Changed
}

// lost lists the rejected rows as [store.Writer.LostRows] does.
func (l *recordSet) lost() (lost []model.Record) {
	current := make([]bool, len(l.files))
	for _, e := range l.entries {
		current[e.file] = true
	}
	seen := map[recordKey]bool{}
	for i, f := range slices.Backward(l.files) {
		for _, row := range slices.Backward(f.rejected) {
			r, key := row.record, keyOf(row.record.Plant, row.record.ID, 0)
			_, stands := l.places[key]
			if r.ID == "" {
				key, stands = keyOf(r.Plant, "", row.origin), f.entries > 0 && !current[i]
			}
			if r.Asset != "" && !stands && !seen[key] {
				seen[key] = true
				lost = append(lost, r)
			}
		}
	}
	return lost
}
