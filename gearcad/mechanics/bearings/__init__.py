"""Loads, life and fits of rolling bearings."""
