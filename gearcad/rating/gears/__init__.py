"""Teeth rated as sets in mesh, by any method, and what their drawings must state."""
