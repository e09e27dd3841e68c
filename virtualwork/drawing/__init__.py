"""Figures, as scenes of lines and labels that each format then draws. Floats, in points."""
