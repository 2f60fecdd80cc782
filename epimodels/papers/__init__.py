"""One module for each paper: its model, its printed inputs and its method. None knows a plot.

A module provides:

- `CREDIT` and `METHOD`: the authors and the method in a few words, naming no place.
- `MODEL`, `COMPARTMENTS`, and `SYMBOLS` (TeX for the names that need it).
- `POPULATION` and `PARAMETERS`: the printed population and the names in the chapter's parameters cell.
- `study(inputs)`: the method, applied to printed inputs or to a reader's.
- `CHECKS`: functions that return recomputed values by their id in claims.yml.
"""
