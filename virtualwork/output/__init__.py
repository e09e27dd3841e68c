"""Sheets as LaTeX, PDF and text, and answers as JSON."""
