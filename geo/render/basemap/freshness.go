package basemap

import (
	"net/http"
	"strconv"
	"strings"
	"time"
)

// usualLife is that of a tile whose server states none, as OpenStreetMap's policy asks.
const usualLife = 7 * 24 * time.Hour

// freshness is what a server allows a cache to do with a tile, by RFC 9111.
type freshness struct {
	expires time.Time
	// mustRevalidate forbids showing the tile after it expires, even without a network.
	mustRevalidate bool
	noStore        bool
}

func freshnessOf(header http.Header, now time.Time) freshness {
	directives := map[string]string{}
	for part := range strings.SplitSeq(strings.Join(header.Values("Cache-Control"), ","), ",") {
		name, value, _ := strings.Cut(strings.TrimSpace(part), "=")
		directives[strings.ToLower(name)] = strings.Trim(value, `"`)
	}
	has := func(name string) bool { _, found := directives[name]; return found }
	// With a value, no-cache speaks only of the headers that it names.
	noCache := has("no-cache") && directives["no-cache"] == ""
	life := usualLife
	switch {
	case noCache || has("no-store"):
		life = 0
	case has("max-age"):
		life = seconds(directives["max-age"]) - seconds(header.Get("Age"))
	case header.Get("Expires") != "":
		life = until(header.Get("Expires"), header, now) - seconds(header.Get("Age"))
	}
	return freshness{expires: now.Add(life), mustRevalidate: noCache || has("must-revalidate"), noStore: has("no-store")}
}

// retryAfter is how long a server asks to be left alone, in seconds or by a date. It is 0 for none.
func retryAfter(header http.Header, now time.Time) time.Duration {
	text := header.Get("Retry-After")
	return max(seconds(text), until(text, header, now))
}

// until is the time to a date by the server's own clock, since a laptop's may be wrong. It is 0 for
// what is no date.
func until(date string, header http.Header, now time.Time) time.Duration {
	then, err := http.ParseTime(date)
	if err != nil {
		return 0
	}
	if sent, err := http.ParseTime(header.Get("Date")); err == nil {
		now = sent
	}
	return then.Sub(now)
}

// seconds is 0 for what is no count, and some 68 years for one that is greater.
func seconds(text string) time.Duration {
	count, _ := strconv.ParseUint(text, 10, 31)
	return time.Duration(count) * time.Second
}
