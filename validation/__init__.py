"""Checks against outside references, and the benchmark. Too slow for the tests."""
