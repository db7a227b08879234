package document

// AllowShares reads the files on the network shares that the project names, now and whenever this
// user opens a project. That is the user's choice and no change to the project, so it is not undone.
func (d *Document) AllowShares() {
	d.settings = d.settings.Clone()
	if err := d.settings.AllowShares(); err != nil {
		d.hooks.Warn("You will be asked about the network share again: " + err.Error() + ".")
	}
	d.shifts = d.shifts.with(d.settings)
	d.Reader.Read()
}
