"""Seeded problems that mix every feature, each tried against an independent solver.

python -m tests.tools.mixed 0 1000
"""
