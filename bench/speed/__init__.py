"""Measures time and memory against unzip, the floor and other checkers."""
