package winshell

import "testing"

func TestAFileTypeIsRegisteredAndRemoved(t *testing.T) {
	ours := FileType{Extension: ".beatplan-test", ID: "Beatplan.Test", Description: "Test", Program: `C:\Mes données\beatplan.exe`}
	moved, rival := ours, ours
	moved.Program, rival.ID = `D:\beatplan.exe`, "Beatplan.Rival"
	t.Cleanup(func() { _, _ = ours.Unregister(), rival.Unregister() })
	for i, step := range []struct {
		act  func() error
		want *FileType
	}{
		{ours.Unregister, nil}, {ours.Register, &ours}, {moved.Register, &moved},
		{rival.Register, &rival}, {ours.Unregister, &rival}, {rival.Unregister, nil},
	} {
		if err := step.act(); err != nil {
			t.Fatalf("step %d: %v", i, err)
		}
		for _, kind := range []*FileType{&ours, &moved, &rival} {
			if is, _ := kind.Registered(); is != (kind == step.want) {
				t.Errorf("after step %d, %+v is registered: %v", i, *kind, is)
			}
		}
	}
	if left := readKey(ours.ID) + readKey(ours.Extension); left != "" {
		t.Errorf("%q is left in the registry", left)
	}
}
