"""What stands on the roof: the inspection hatch, the lifting lugs, the filler and oil returns."""
