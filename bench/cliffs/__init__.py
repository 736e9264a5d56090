"""The graphs and calls of `python -m bench cliffs`."""
