package charset

import "testing"

func TestGuesses(t *testing.T) {
	for _, test := range []struct{ page, text string }{
		{"windows-1252", "Rue de l’Église,Côte-des-Neiges"},
		{"windows-1252", "CALLE PEÑA,O’BRIEN,45° N"},
		{"windows-1252", "Größe Straße"},
		{"macintosh", "Côte Sainte-Thérèse,Peña"},
		{"cp850", "Müller Straße,Peña,Côte"},
		{"windows-1250", "Łąkowa,Świętokrzyska,Żelazna"},
		{"windows-1251", "улица Ленина,КРАЖА"},
		{"shift_jis", "東京都千代田区,ひったくり"},
		{"euc-kr", "서울특별시 종로구"},
		{"gbk", "北京市朝阳区,盗窃"},
	} {
		data, err := Named(test.page).NewEncoder().String("name\n" + test.text)
		if err != nil {
			t.Fatal(err)
		}
		if got, guess := Decode([]byte(data), nil); got != "name\n"+test.text || guess.Name != test.page || guess.Line != 2 {
			t.Errorf("%q in %s gave %q, %+v", test.text, test.page, got, guess)
		}
	}
}

func TestMixedEncodings(t *testing.T) {
	if got, _ := Decode([]byte("Peña\nPe\xf1a\nCôté Caf\xe9"), nil); got != "Peña\nPeña\nCôté Café" {
		t.Errorf("got %q", got)
	}
}

func TestNamed(t *testing.T) {
	for name, want := range map[string]string{"1252": "é", "ANSI 1251": "й", "88591": "é", "8859-7": "ι", "OEM 437": "Θ", "CP850": "Ú"} {
		if got, _ := Named(name).NewDecoder().String("\xe9"); got != want {
			t.Errorf("%s gave %q, want %q", name, got, want)
		}
	}
	if Named("") != nil || Named("runes") != nil {
		t.Error("an unknown name gave an encoding")
	}
}
