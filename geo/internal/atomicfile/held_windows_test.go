package atomicfile

import (
	"os"
	"strings"
	"testing"
)

func TestABatchWithAnOpenFileReplacesNothing(t *testing.T) {
	free, held := saved(t), saved(t)
	viewer, err := os.Open(held)
	must(t, err)
	var batch Batch
	must(t, batch.Add(free, text("new")))
	must(t, batch.Add(held, text("new")))
	if err := batch.Commit(); err == nil || !strings.Contains(err.Error(), "open in another program") {
		t.Errorf("got %v", err)
	}
	batch.Discard()
	must(t, viewer.Close())
	checkAlone(t, free, "old")
	checkAlone(t, held, "old")
}
