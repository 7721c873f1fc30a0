"""`--with mounted`: the part as made and mounted, followed through large deflection by a geometrically exact rod."""
