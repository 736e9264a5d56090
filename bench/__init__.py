"""Benchmarks of repstab beside other exact solvers; docs/benchmarks.md has the method."""
