package gui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAStudyOfThePlanIsShownAndSaved(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.menu("Plan", "Studies…")
	u.tap("Fairness")
	u.sees("It examines the plan on the map.")
	u.tap("Run")
	u.await("the most patrolled")

	u.tap("Fleet")
	u.seesNo("the most patrolled")
	u.tap("Fairness", "Save table…")
	path := filepath.Join(t.TempDir(), "shares.csv")
	u.givePath(path)
	u.until("the table is saved", func() bool {
		table, _ := os.ReadFile(path)
		return strings.Contains(string(table), "share_of_patrol")
	})

	u.settle()
	u.tap("Close")
	u.menu("Plan", "Studies…")
	u.tap("Fairness")
	u.sees("the most patrolled")
	u.tap("Close", "Another plan")
	u.menu("Plan", "Studies…")
	u.tap("Fairness")
	u.seesNo("the most patrolled")
}

func TestAStudyExplainsAFaultAndCanBeStopped(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.menu("Plan", "Studies…")
	u.tap("Back-test")
	u.fill("Later reports from", "1990-01-01")
	u.tap("Run")
	u.await("leaves no reports on one side")

	u.tap("Replications")
	u.fill("Seeds", "1000")
	u.press("Run")
	u.await("of 1000")
	u.press("Stop")
	u.await("Press Run")
	u.seesNo("Over ")
}
