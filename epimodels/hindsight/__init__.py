"""Our own analyses of each paper: how sure it could be, and what happened next. None enters the ledger.

A module gives `forecast()`, the paper's projection of cases, and may give `draws()`, a band around a refit.
"""
