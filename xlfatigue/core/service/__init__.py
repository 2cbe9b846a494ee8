"""Service loads: counting the cycles of an irregular history, and summing their damage."""
