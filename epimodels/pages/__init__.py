"""What a notebook puts on its page: prose, figures, tables and the ledger."""
