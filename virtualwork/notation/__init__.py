"""Mathematics as it is written: one tree, which can evaluate itself, and its printers."""
