"""The sizes of the casing's bolts."""
