package gui

func (d *desk) showStudies() {}
