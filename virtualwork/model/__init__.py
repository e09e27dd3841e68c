"""The problem as frozen records: structure, loads, and the quantities to find."""
