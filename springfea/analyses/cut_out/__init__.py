"""`--with skfem`: the stretch of wire round a peak, cut out and solved again by scikit-fem."""
