"""Running one task on many items, in local processes or on dask. Knows no mathematics."""
