import math
for x in [0.0, -2.75, 1e300, 5e-324, math.inf, math.nan]:
    print(math.modf(x), math.frexp(x), math.ulp(x), math.nextafter(x, 1), math.fabs(x), math.copysign(2, x))
    print(math.isfinite(x), math.isinf(x), math.isnan(x))
