package cli

import "testing"

func TestTheLocaleSaysWhetherUnicodeShows(t *testing.T) {
	for _, c := range []struct {
		system, all, ctype, lang string
		want                     bool
	}{
		{"linux", "", "", "en_GB.UTF-8", true},
		{"linux", "", "", "de_DE.utf8@euro", true},
		{"linux", "", "UTF-8", "C", true},
		{"linux", "C", "C.UTF-8", "C.UTF-8", false},
		{"linux", "", "ru_RU.KOI8-R", "C.UTF-8", false},
		{"linux", "", "", "en_US", false},
		{"linux", "", "", "", false},
		{"darwin", "", "", "", true},
		{"darwin", "", "", "en_US", true},
		{"darwin", "C", "", "en_US.UTF-8", false},
		{"darwin", "", "", "en_US.ISO8859-1", false},
		{"windows", "", "", "", true},
	} {
		variables := map[string]string{"LC_ALL": c.all, "LC_CTYPE": c.ctype, "LANG": c.lang}
		if got := showsUnicode(c.system, func(name string) string { return variables[name] }); got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}
