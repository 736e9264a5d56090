"""The solvers that can be measured, and how each is started and timed."""
