"""The split of the ratio, and the choice among each stage's options."""
