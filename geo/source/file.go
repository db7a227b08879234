package source

// EPSG is a coordinate system's code in the EPSG registry. Zero means that none is given.
type EPSG int

// File says what to read.
type File struct {
	// Path is where the file is, and its name in messages.
	Path string `json:"path"`
	// Data, if set, is read in place of the file at Path.
	Data []byte `json:"-"`
	// Layer picks a layer, sheet or archive member where there are several.
	Layer string `json:"layer,omitempty"`
	// CRS overrides the coordinate system that the file declares.
	CRS EPSG `json:"crs,omitempty"`
	// Encoding names the code page of text that is not Unicode, such as "windows-1250".
	Encoding string `json:"encoding,omitempty"`
	// Withheld keeps the file from being looked at. Opening a project sets it for one that lies on a
	// network share which this user has not agreed to, or that is no plain file.
	Withheld bool `json:"-"`
}
