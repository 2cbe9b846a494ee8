"""The effect of a mean stress on the safety factor and on the life."""
