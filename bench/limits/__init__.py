"""The parts of `python -m bench limits`: the sets and bounds of stopped runs."""
