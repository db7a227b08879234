package offence

import (
	"strings"
	"testing"
)

func TestClassify(t *testing.T) {
	for want, wordings := range map[string]string{
		"homicide": "Murder & Nonnegligent Manslaughter|Negligent Manslaughter|Criminal Homicide|09A|Homicidio",
		"shooting": "SHOOTING|Drive-by",
		"assault": "Aggravated Assault|Simple Assault|Other Assaults|AGG. ASSAULT|BATTERY|A&B|ASSAULT W/DANGEROUS WEAPON|13A|13b|04A|" +
			"Domestic Violence|Lesiones personales|Violence with injury",
		"violence":   "Violence and sexual offences|Offence Against a Person",
		"kidnapping": "Kidnapping/Abduction|Human Trafficking, Commercial Sex Acts|100",
		"sexual offence": "Rape|Sodomy|Sexual Assault With An Object|Fondling|Incest|Statutory Rape|SEX ABUSE|CRIM SEXUAL ASSAULT|11A|" +
			"Sex offenses (except rape and prostitution)|Other Sex Offenses (Not Commercialized)|Sexual Offence|Peeping Tom|SEX CRIMES",
		"robbery":     "ROBBERY|Robbery No Firearm|ROBBERY - CARJACKING|120|211 PC ROBBERY|Robo con violencia",
		"shots fired": "Shots Fired|Discharging a firearm",
		"burglary":    "Burglary/Breaking & Entering|Housebreak|B&E|Break and Enter Commercial|220|Burglary Non-Residential",
		"theft from a vehicle": "Theft From Motor Vehicle|Theft of Motor Vehicle Parts or Accessories|Larceny from MV|BURGLARY FROM VEHICLE|" +
			"Vehicle crime|CAR PROWL|THEFT F/AUTO|theft-items-from-vehicle|23F|Auto Burglary|Car break-in",
		"vehicle theft": "Motor Vehicle Theft|VEHICLE - STOLEN|GRAND LARCENY OF MOTOR VEHICLE|240|Auto theft|Robo de vehículo",
		"arson":         "Arson|200",
		"theft": "Larceny-theft (except motor vehicle theft)|Pocket-picking|Purse-snatching|Shoplifting|Theft From Building|All Other Larceny|" +
			"Theft From Coin-Operated Machine or Device|Other theft|Bicycle theft|Theft from the person|PETIT LARCENY|BIKE - STOLEN|23H|" +
			"Theft of firearm|484(A)(B) PC THEFT|Hurto a personas|Robo a negocio sin violencia|23C - something local|Theft - Non Vehicle",
		"threats":        "Intimidation|Extortion/Blackmail|Stalking|13C",
		"vandalism":      "Destruction/Damage/Vandalism of Property|Criminal damage and arson|CRIMINAL MISCHIEF|Vandalism to vehicle|290",
		"trespass":       "Trespass of Real Property|CRIMINAL TRESPASS",
		"disorder":       "Disorderly Conduct|Anti-social behaviour|Public order|public-disorder",
		"harassment":     "HARASSMENT 2|Violation of Protection Order",
		"family offence": "Family Offenses, Nonviolent|Offenses Against Family and Children",
		"other crime":    "Other crime|All Other Offenses|Bribery|Animal Cruelty",
		"fraud": "Counterfeiting/Forgery|Embezzlement|False Pretenses/Swindle/Confidence Game|Credit Card/Automated Teller Machine Fraud|" +
			"Impersonation|Welfare Fraud|Identity Theft|THEFT OF IDENTITY|Hacking/Computer Invasion|Bad Checks|DECEPTIVE PRACTICE",
		"drugs":             "Drug/Narcotic Violations|Drug Equipment Violations|Drugs|DANGEROUS DRUGS|35A|Drug trafficking",
		"weapon possession": "Weapon Law Violations|Possession of weapons|Weapons: carrying, possessing, etc.|520",
		"stolen goods":      "Stolen Property Offenses|POSSESSION OF STOLEN PROPERTY",
		"warrant":           "Warrant Arrest|Warrant - assault",
		"traffic":           "Driving Under the Influence|Hit and Run|M/V - LEAVING SCENE - PROPERTY DAMAGE|Motor Vehicle Offenses|Traffic stop",
		"alcohol":           "Liquor Law Violations|Drunkenness",
		"vice":              "Prostitution and Commercialized Vice|Betting/Wagering|Sports Tampering|Pornography/Obscene Material",
		"enforcement":       "Curfew/Loitering/Vagrancy Violations|Possession of burglary tools|Sex Offender Violation",
		"no crime": "Justifiable Homicide|Runaway|Burglar Alarm|Robbery alarm|Recovered Stolen Motor Vehicle|NON-CRIMINAL|Missing Person|" +
			"Lost Property|Burglary - unfounded",
		"": "|Code 7|211|100 block party|Arma de fuego|residence|Zebra",
	} {
		for wording := range strings.SplitSeq(wordings, "|") {
			if got, known := Classify(wording); got.Name != want || known != (want != "") {
				t.Errorf("%q is %q, want %q", wording, got.Name, want)
			}
		}
	}
}

func TestAGraveWordDoesNotMakeAGraveOffence(t *testing.T) {
	for want, wordings := range map[string]string{
		"threats":        "Threat to cause bodily harm|Threats to kill|Domestic violence - threats|Verbal assault|Bomb hoax",
		"harassment":     "Lewd telephone calls|Sexual harassment|Violation of a no-trespass order",
		"disorder":       "Domestic dispute, no assault|Loud party",
		"assault":        "Assault causing bodily harm|Injury to a child|Non-accidental injury|Assault on a traffic warden",
		"robbery":        "Robbery by threat of force",
		"sexual offence": "Violación|Rape by threat of force|Sexual penetration",
		"trespass":       "Violación de domicilio",
		"vandalism":      "Property damage|Injury to real property",
		"theft":          "Theft of services|Theft of a dog",
		"arson":          "Setting fire to a building",
		"traffic": "Accident - damage to property|DUI causing bodily harm|Lesiones culposas|Vehicular manslaughter|Fail to yield|" +
			"Violation of motor vehicle laws|Disabled vehicle",
		"no crime": "Non-crime incident|Landlord/tenant|Verbal argument|Service to another agency|Accidental damage|Loose dog|" +
			"Emotionally disturbed person|Attempted suicide by cutting|Accidental shooting|Road hazard|Dead battery",
	} {
		for wording := range strings.SplitSeq(wordings, "|") {
			if got, _ := Classify(wording); got.Name != want {
				t.Errorf("%q is %q, want %q", wording, got.Name, want)
			}
		}
	}
}

func TestRefine(t *testing.T) {
	for _, c := range []struct{ category, detail, want string }{
		{"Larceny/Theft", "Grand theft from locked auto", "theft from a vehicle"},
		{"Other offenses", "Traffic violation", "traffic"},
		{"Part 1", "Robbery", "robbery"},
		{"Theft", "Shoplifting", ""},
		{"Robbery", "Suspect also had a warrant", ""},
	} {
		if got, changed := Refine(c.category, c.detail); changed != (c.want != "") || changed && got.Name != c.want {
			t.Errorf("%q with %q is %q (changed: %v), want %q", c.category, c.detail, got.Name, changed, c.want)
		}
	}
}

// A phrase that an earlier rule of another kind always takes first is a mistake in the vocabulary.
func TestEveryPhraseCanDecide(t *testing.T) {
	for _, p := range builtIn().phrases {
		var said []string
		for _, run := range p.runs {
			for _, term := range run {
				said = append(said, term.text)
			}
			said = append(said, "zz")
		}
		if got, _ := Classify(strings.Join(said, " ")); got != p.kind {
			t.Errorf("%q is listed under %q, but is %q", said, p.kind.Name, got.Name)
		}
	}
}

func TestParseRefusesAKindWithoutAWeight(t *testing.T) {
	if _, err := parse("[weights]\ntheft: 1\n[rules]\ntheaft: larceny"); err == nil || !strings.Contains(err.Error(), "line 4") {
		t.Errorf("got %v", err)
	}
}
