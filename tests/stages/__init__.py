"""The tooth search, and the protocol of a stage."""
