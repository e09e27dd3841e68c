"""Equilibrium, integrals and virtual work. Exact, with no markup."""
