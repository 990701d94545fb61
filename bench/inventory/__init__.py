"""Holds the bill of materials against what a JVM is asked for."""
