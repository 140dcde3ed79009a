"""Life, static safety and speed of a shaft's two bearings."""
