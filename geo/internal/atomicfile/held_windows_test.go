package atomicfile

import (
	"os"
	"strings"
	"testing"

	"beatplan/geo/internal/inputs"
)

func TestABatchWithAnOpenFileReplacesNothing(t *testing.T) {
	free, held := saved(t), saved(t)
	viewer, err := os.Open(held)
	must(t, err)
	var batch Batch
	must(t, batch.Add(inputs.Data, free, text("new")))
	must(t, batch.Add(inputs.Data, held, text("new")))
	if err := batch.Commit(); err == nil || !strings.Contains(err.Error(), "open in another program") {
		t.Errorf("got %v", err)
	}
	batch.Discard()
	must(t, viewer.Close())
	checkAlone(t, free, "old")
	checkAlone(t, held, "old")
}
