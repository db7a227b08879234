package source

// InputError is a fault in a user's file or setting, which they can mend.
type InputError struct {
	// File is the file at fault, or the setting.
	File string
	// Place is where in it, such as "line 12", or empty.
	Place string
	Fault string
	// Cure says what to do, in words that suit both the window and the command line.
	Cure string

	// Layers lists the choices where the cure is to pick a layer or sheet.
	Layers []string
	// Systems lists the choices where the cure is to name a coordinate system.
	Systems []System
}

func (e *InputError) Error() string {
	text := e.Fault
	if e.Place != "" {
		text = e.Place + ": " + text
	}
	if e.File != "" {
		text = e.File + ": " + text
	}
	if e.Cure != "" {
		text += ". " + e.Cure
	}
	return text
}
