package web

import (
	"maps"
	"net/url"
	"strconv"
)

const pageSize = 50

// pager is one page of a long list. First and Last count from 1.
type pager struct {
	First, Last, Total int
	Previous, Next     string
}

// pagerOf reads the page number under key, and links to its neighbours. A page
// past the end is the last one: the list may have shrunk since the link was made.
func pagerOf(path string, query url.Values, key, fragment string, size, total int) pager {
	pages := max(1, (total+size-1)/size)
	page, _ := strconv.Atoi(query.Get(key)) // anything else is the first page
	page = min(max(page, 1), pages)
	p := pager{First: (page-1)*size + 1, Last: min(page*size, total), Total: total}
	if page > 1 {
		p.Previous = link(path, query, key, strconv.Itoa(page-1)) + fragment
	}
	if page < pages {
		p.Next = link(path, query, key, strconv.Itoa(page+1)) + fragment
	}
	return p
}

func (p pager) offset() int { return p.First - 1 }

// link returns path with the query, changed by pairs of key and value. Empty
// values are left out.
func link(path string, query url.Values, changes ...string) string {
	changed := url.Values{}
	maps.Copy(changed, query)
	for i := 0; i < len(changes); i += 2 {
		changed.Set(changes[i], changes[i+1])
	}
	maps.DeleteFunc(changed, func(_ string, values []string) bool { return values[0] == "" })
	if len(changed) == 0 {
		return path
	}
	return path + "?" + changed.Encode()
}

// assetLink puts the names in the query, where slashes and dots mean nothing.
func assetLink(plant, asset, component string) string {
	return link("asset", nil, "plant", plant, "asset", asset, "component", component)
}
