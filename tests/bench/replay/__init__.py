"""Replays the history of real repositories through the gates."""
