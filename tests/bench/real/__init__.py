"""Measures the quality of reports on real projects."""
