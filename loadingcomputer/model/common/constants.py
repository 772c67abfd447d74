"""The figures that the rules and the booklets take as given."""

GRAVITY = 9.81  # m/s²
SEA_WATER = 1.025  # t/m³, which a booklet's tables are for
KILONEWTONS = 9.80665  # in a tonne-force
KNOT = 1852 / 3600  # m/s
