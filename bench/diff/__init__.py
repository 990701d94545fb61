"""Compares the reports of two builds, or of one build under changes that must not matter."""
