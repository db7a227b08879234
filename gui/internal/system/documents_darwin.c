// The Finder names a file in a message to the application's delegate, not on the command line.
// GLFW owns the delegate and has no method for that message, so this adds one.

#include <objc/runtime.h>

#include "_cgo_export.h"

static BOOL openFile(id delegate, SEL message, id application, id name) {
	SEL asPath = sel_registerName("fileSystemRepresentation");
	IMP method = class_getMethodImplementation(object_getClass(name), asPath);
	beatplanOpenDocument(((char *(*)(id, SEL))method)(name, asPath));
	return YES;
}

void beatplanAcceptDocuments(void) {
	// Fyne's software driver has no GLFW.
	Class delegate = (Class)objc_getClass("GLFWApplicationDelegate");
	if (delegate != Nil) {
		class_addMethod(delegate, sel_registerName("application:openFile:"), (IMP)openFile, "c@:@@");
	}
}
