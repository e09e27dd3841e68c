"""The sheet's sentences and equations, once for every format."""
