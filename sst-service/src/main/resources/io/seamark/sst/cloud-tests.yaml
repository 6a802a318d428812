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
  # Where a pass's own clear sea lies above that table, the table may be raised by at most this much, in K.
  cirrus-allowance: {sun: [0], satellite: [90], limits: [[2]]}
  # T11 - T12 below this is cloud or dust. NOAA uses 0; this leaves room for noise in dry air.
  smallest-difference: {sun: [0], satellite: [90], limits: [[-0.4]]}
  # T11 - T4 above this is fog or stratus. In the GOES-R mask, emissivities of 0.95 and 0.88 are 1.0 and 2.6 K.
  # From the start of twilight, sunlight spoils the 4 um channel.
  fog:
    sun: [-6, -3, 0]
    satellite: [20, 45]
    limits: [[2.6, 1.0], [2.6, 1.0], [off, off]]
  # T11 - T12 or T11.2 - T12 this much above its clear-sky value is cirrus, in K.
  difference-rise: {sun: [0], satellite: [20, 45], limits: [[0.8, 0.6]]}
  # Likewise T4 - T11 that is this much larger (cirrus, part cloud, sunlit cloud) or, at night, smaller (fog).
  departure-4um: {sun: [-3, 5], satellite: [90], limits: [[0.8], [1.5]]}
  # Likewise T8.6 - T11 that is this much larger (ice cloud).
  departure-8um: {sun: [0], satellite: [90], limits: [[0.8]]}
  # Reflectance above this is cloud, in per cent, outside glint. The GOES-R mask uses 5 + 1.2 times the clear value.
  bright:
    sun: [3, 5, 10, 30]
    satellite: [20, 45]
    limits: [[off, off], [35, 28], [24, 18], [15, 11]]
  # By day and outside glint, T4 - T11 above this is cloud whatever the clear sky looks like, in K.
  bright-4um: {sun: [5, 60], satellite: [90], limits: [[7], [10]]}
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
# In their band at 12.3 or 12.4 um even dry air absorbs: real clear sea in winter lies 2.5 K above the cirrus table.
AHI: &long-12um-band
  cirrus-allowance: {sun: [0], satellite: [90], limits: [[4.5]]}
ABI: *long-12um-band
AMI: *long-12um-band
FCI: *long-12um-band
SEVIRI:
  # Carbon dioxide cools its wide 3.9 um channel even in clear air. The GOES-R mask's emissivity of 0.80 is 4.5 K.
  fog:
    sun: [-6, -3, 0]
    satellite: [20, 45]
    limits: [[6.5, 4.5], [6.5, 4.5], [off, off]]
