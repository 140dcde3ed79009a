"""A gear's cutting table, and its contours for laser or wire cutting."""
