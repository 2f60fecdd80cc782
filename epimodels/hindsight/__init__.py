"""All that serves only the notebooks of version 0.1.0, in stored result folders. Nothing new belongs here."""
