"""Generates pairs of Java programs that differ in one misuse, and scores a checker on them."""
