"""The kinds of stage: a folder for each, with its tooth search, speeds, forces and losses."""
