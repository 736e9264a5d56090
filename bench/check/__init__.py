"""The parts of `python -m bench check`, which compares this install with the release."""
