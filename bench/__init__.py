"""Benchmarks of repstab beside other exact solvers; docs/measuring.md has the method."""
