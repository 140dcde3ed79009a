"""What is read from any part to draw it: views, sections, faces, holes and fits."""
