"""The parts of `python -m bench paper`, which measures the paper's tables again."""
