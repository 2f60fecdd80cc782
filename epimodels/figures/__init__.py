"""One style, and the kinds of picture that the chapters share."""
