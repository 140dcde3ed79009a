"""STEP, STL, GLB, the bill of materials, pictures and result.json. They calculate nothing."""
