package basemap

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	_ "image/jpeg" // a tile format
	_ "image/png"  // a tile format
	"io"
	"net/http"
	"net/url"
	"time"

	_ "golang.org/x/image/webp" // a tile format
)

const (
	userAgent   = "Beatplan/1 (desktop patrol route planner)"
	largestFile = 4 << 20
	largestSide = 1024
	// longestRest keeps a mistaken Retry-After from ending the basemap for good.
	longestRest = 7 * 24 * time.Hour
	// refusalHeader marks OpenStreetMap's refusals, which come as a picture with status 200 so that
	// a web map shows them.
	refusalHeader = "X-Blocked"

	otherServer = "Try again later, or choose another basemap server"
)

// fetch asks the server for a tile, or whether the kept one is still good. Its errors are worded
// for the user, and leave out the address, which may hold a key.
func (t *Tiles) fetch(at tile, kept entry) (entry, *image.RGBA, error) {
	if err := t.resting(); err != nil {
		return entry{}, nil, err
	}
	response, body, err := t.get(at, kept.tag)
	if err != nil {
		if withAddress, ok := errors.AsType[*url.Error](err); ok {
			err = withAddress.Err
		}
		return entry{}, nil, t.rest(0, fmt.Errorf("%s cannot be reached (%w). Check the network", t.server, err))
	}
	wait := retryAfter(response.Header, t.now())
	switch status := response.StatusCode; {
	case len(response.Header.Values(refusalHeader)) > 0:
		return entry{}, nil, t.rest(wait, fmt.Errorf("%s refuses to send tiles (%.120s). %s", t.server, response.Header.Get(refusalHeader), otherServer))
	case status == http.StatusNotFound || status == http.StatusNoContent:
		return entry{}, nil, fmt.Errorf("%s has no tiles for this place and scale. Zoom out, or check the basemap server's address", t.server)
	case status == http.StatusOK:
		kept.tag, kept.picture = response.Header.Get("ETag"), body
	case status != http.StatusNotModified:
		return entry{}, nil, t.rest(wait, fmt.Errorf("%s answers “%d %s”. %s", t.server, status, http.StatusText(status), otherServer))
	}
	picture, err := decode(kept.picture)
	if err != nil {
		return entry{}, nil, fmt.Errorf("%s sends something other than map tiles. Check its address, and whether the network wants you to sign in", t.server)
	}
	kept.freshness = freshnessOf(response.Header, t.now())
	return kept, picture, nil
}

// get returns a response whose body is read and closed.
func (t *Tiles) get(at tile, tag string) (*http.Response, []byte, error) {
	request, err := http.NewRequestWithContext(t.ctx, http.MethodGet, t.address(at), nil)
	if err != nil {
		return nil, nil, err
	}
	request.Header.Set("User-Agent", userAgent)
	if tag != "" {
		request.Header.Set("If-None-Match", tag)
	}
	response, err := t.client.Do(request)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(io.LimitReader(response.Body, largestFile))
	return response, body, err
}

// A rest is a time in which the server is left alone, and why.
type rest struct {
	ends  time.Time
	cause error
}

// rest leaves the server alone for a pause, or for as long as it asked, and returns the cause. What
// it asked is kept on disk, so that it outlasts the program.
func (t *Tiles) rest(asked time.Duration, cause error) error {
	ends := t.now().Add(min(max(asked, pause), longestRest))
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if ends.After(t.lastRest.ends) {
		if t.lastRest = (rest{ends, cause}); asked > pause {
			t.lastRest = t.askedRest(ends)
			t.disk.writeRest(ends)
		}
	}
	return t.lastRest.cause
}

func (t *Tiles) askedRest(ends time.Time) rest {
	return rest{ends, fmt.Errorf("%s asks to be left alone until %s. %s", t.server, ends.Local().Format("15:04 on 2 January"), otherServer)}
}

// resting returns why the server may not be asked now, or nil.
func (t *Tiles) resting() error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.now().Before(t.lastRest.ends) {
		return t.lastRest.cause
	}
	return nil
}

func decode(file []byte) (*image.RGBA, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	if size.Width != size.Height || size.Width < 1 || size.Width > largestSide {
		return nil, fmt.Errorf("a picture of %d × %d is no tile", size.Width, size.Height)
	}
	decoded, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	picture := image.NewRGBA(image.Rect(0, 0, size.Width, size.Height))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect, decoded, decoded.Bounds().Min, draw.Over)
	return picture, nil
}
