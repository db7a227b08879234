// Package parallel spreads the work on a document's pages over the processors.
package parallel

import (
	"context"
	"fmt"
	"runtime"

	"github.com/sourcegraph/conc/panics"
	"github.com/sourcegraph/conc/pool"
)

// Map returns the result of work for each item, in order. A panic in work becomes an error that
// begins with the item's name, so that the program and its plan outlive it.
func Map[Item, Result any](ctx context.Context, items []Item, name func(Item) string, work func(Item) Result) ([]Result, error) {
	results := make([]Result, len(items))
	workers := pool.New().WithMaxGoroutines(runtime.GOMAXPROCS(0)).WithContext(ctx).WithCancelOnError().WithFirstError()
	for i, item := range items {
		workers.Go(func(ctx context.Context) error {
			if ctx.Err() != nil {
				return nil
			}
			if caught := panics.Try(func() { results[i] = work(item) }); caught != nil {
				return fmt.Errorf("%s could not be printed, through a fault in Beatplan: %w", name(item), caught.AsError())
			}
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return results, ctx.Err()
}
