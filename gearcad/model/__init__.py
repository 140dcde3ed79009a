"""The nouns that the layers pass, and the protocols of an accessory and of a stage."""
