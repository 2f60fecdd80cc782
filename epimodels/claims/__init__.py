"""Printed against recomputed: the verdict rule and the ledger."""
