"""The measurements that docs/performance.md quotes. Run them with `make bench`."""
