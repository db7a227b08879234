package system

// #cgo LDFLAGS: -lobjc
// void beatplanAcceptDocuments(void);
import "C"

var openDocument func(path string)

// OnOpenDocument has open called, on the main thread, with each file that the Finder hands to the
// program. Call it before making a window, which is when the file that started the program arrives.
func OnOpenDocument(open func(path string)) {
	openDocument = open
	C.beatplanAcceptDocuments()
}

//export beatplanOpenDocument
func beatplanOpenDocument(path *C.char) { openDocument(C.GoString(path)) }
