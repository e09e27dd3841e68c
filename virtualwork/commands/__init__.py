"""The commands. Imports that bring in SymPy wait until one runs, so that --help is quick."""
