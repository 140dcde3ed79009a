"""How a bearing locates its shaft, and its solid."""
