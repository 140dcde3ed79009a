"""What a fitter reads: the arrangement, the main assembly and each shaft's, with their tables."""
