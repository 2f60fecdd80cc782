"""Turning the book into a site and a PDF."""
