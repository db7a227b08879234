package patrol_test

import (
	"path/filepath"
	"testing"

	"beatplan/geo/patrol"
)

// The first release saved these projects, which is why they hold no attribution. The first was
// planned on OpenStreetMap XML and the second on the same streets as GDAL converts them.
func TestProjectsOfTheFirstReleaseGainTheirCredit(t *testing.T) {
	for name, want := range map[string]bool{"version1-osm.beatplan": true, "version1-gdal.beatplan": true, "version1.beatplan": false} {
		path := filepath.Join("testdata", name)
		for _, state := range []string{"as the release saved it", "saved again"} {
			project, err := patrol.OpenProject(path)
			if err != nil {
				t.Fatal(err)
			}
			if project.Plans[0].City.Network.FromOpenStreetMap() != want || project.Survey.City.Network.FromOpenStreetMap() != want ||
				(project.Survey.Centerlines.Attribution != "") != want {
				t.Errorf("%s, %s: credited is not %v throughout", name, state, want)
			}
			path = filepath.Join(t.TempDir(), name)
			if err := project.Save(path); err != nil {
				t.Fatal(err)
			}
		}
	}
}
