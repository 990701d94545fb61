"""Compares findings under the public CrySL rules with the counts that the tests of CogniCrypt expect."""
