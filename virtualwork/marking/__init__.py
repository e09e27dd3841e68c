"""Checking a hand calculation, line by line, with each slip carried forward."""
