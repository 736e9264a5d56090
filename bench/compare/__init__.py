"""The parts of `python -m bench compare` and `report`: times to the proof, beside peers."""
