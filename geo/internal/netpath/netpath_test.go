package netpath

import "testing"

func TestShare(t *testing.T) {
	for path, want := range map[string]string{
		`reports.csv`:                       "",
		`/home/ana/net/reports.csv`:         "",
		`/network.csv`:                      "",
		`Z:\exports\reports.csv`:            "",
		`\exports\reports.csv`:              "",
		`\\?\C:\exports\reports.csv`:        "",
		`\\Records\Exports\2025\may.csv`:    `\\records\exports`,
		`//records/exports/may.csv`:         `\\records\exports`,
		`\/records\exports/may.csv`:         `\\records\exports`,
		`\\?\UNC\records\exports\may.csv`:   `\\records\exports`,
		`\\records@SSL\dav\may.csv`:         `\\records@ssl\dav`,
		`\\records`:                         `\\records\`,
		`\??\UNC\records\exports\may.csv`:   "/??/unc/records/exports/may.csv",
		`\\.\C:\..\UNC\records\exports\may`: "//./c:/../unc/records/exports/may",
		`\\?\UNC\a\b\..\..\records\may`:     "//?/unc/a/b/../../records/may",
		`/net/records/exports/may.csv`:      "/net/records",
		`/tmp/../net/a/../records/may.csv`:  "/net/records",
		`//net/records/may.csv`:             "/net/records",
	} {
		if got := Share(path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}
