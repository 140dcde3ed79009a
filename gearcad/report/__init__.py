"""report.html: the calculations, the plots and a 3D view, in one file."""
