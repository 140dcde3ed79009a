"""The split casing: parted on the shafts' axes, with a level seam at each of their heights.

It is a tub and a lid, with a frame between each two seams.
"""
