"""A wet cone clutch that frees a wheel from its shaft: engaged by springs, released by oil."""
