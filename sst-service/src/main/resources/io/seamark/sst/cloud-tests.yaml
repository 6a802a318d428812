# The limits of the cloud tests, for all sensors and then for single ones. Each table has a row for each elevation
# of the sun and a column for each elevation of the satellite, in degrees. It is interpolated, and held beyond its
# edges. A test is off next to the word "off". Limits without a source are Seamark's own.
all:
  # T11 below this is cloud or ice, in K. The MODIS mask uses 270, and is certain at 267.
  coldest: {sun: [0], satellite: [20, 45], limits: [[267, 269]]}
  # T11 - T12 above this is thin cirrus: the MODIS revision of Saunders and Kriebel (1988).
  cirrus:
    t11: [260, 270, 280, 290, 300, 310]
    secant: [1, 1.25, 1.5, 1.75, 2]
    limits:
      - [0.750, 0.729, 0.715, 0.704, 0.696]
      - [1.000, 1.083, 1.141, 1.184, 1.217]
      - [1.500, 2.140, 2.591, 2.926, 3.184]
      - [3.060, 3.866, 4.433, 4.854, 5.178]
      - [5.770, 6.720, 7.389, 7.885, 8.269]
      - [9.410, 10.567, 11.381, 11.985, 12.452]
  # T11 - T12 below this is cloud or dust. NOAA uses 0; this leaves room for noise in dry air.
  smallest-difference: {sun: [0], satellite: [90], limits: [[-0.4]]}
  # T11 - T4 above this is fog or stratus. In the GOES-R mask, emissivities of 0.95 and 0.88 are 1.0 and 2.6 K.
  # From the start of twilight, sunlight spoils the 4 um channel.
  fog:
    sun: [-6, -3, 0]
    satellite: [20, 45]
    limits: [[2.6, 1.0], [2.6, 1.0], [off, off]]
  # In a pixel colder than the warmest sea nearby, T11 - T12 that is larger than there by this much is cirrus, in K.
  difference-rise: {sun: [0], satellite: [20, 45], limits: [[0.8, 0.6]]}
  # Likewise T4 - T11 that is this much larger (cirrus, part cloud) or smaller (fog).
  departure-4um: {sun: [-6, -3, 0], satellite: [90], limits: [[0.8], [0.8], [off]]}
  # Reflectance above this is cloud, in per cent, outside glint. The GOES-R mask uses 5 + 1.2 times the clear value.
  bright:
    sun: [3, 5, 10, 30]
    satellite: [20, 45]
    limits: [[off, off], [35, 28], [24, 18], [15, 11]]
  # Beside cloud, a pixel this much colder than its warmest clear neighbour is cloud too, in K. This test and the
  # next are stricter in twilight, when neither the 4 um nor the visible channel helps.
  rim: {sun: [-6, -3, 5, 10], satellite: [90], limits: [[0.45], [0.35], [0.35], [0.45]]}
  # A pixel this much colder than the median around it is a small cloud, in K.
  spot: {sun: [-6, -3, 5, 10], satellite: [90], limits: [[0.5], [0.4], [0.4], [0.5]]}
  # A gradient this large along the isotherms as well as across them is broken cloud, in K a pixel.
  broken: {sun: [0], satellite: [90], limits: [[0.2]]}
  # SST this far below the coldest first guess nearby is cloud, in K. NASA uses 2 for AVHRR and 3 for others.
  below-guess:
    sun: [-6, -3, 5, 10]
    satellite: [20, 45]
    limits: [[4, 3], [2, 2], [2, 2], [4, 3]]
SEVIRI:
  # Carbon dioxide cools its wide 3.9 um channel even in clear air. The GOES-R mask's emissivity of 0.80 is 4.5 K.
  fog:
    sun: [-6, -3, 0]
    satellite: [20, 45]
    limits: [[6.5, 4.5], [6.5, 4.5], [off, off]]
