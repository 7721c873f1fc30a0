"""Tables of springs, as people keep them: CSV and xlsx, in and out."""
