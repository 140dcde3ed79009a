"""Casings round made-up drivetrains, and their bolted joints."""
