# The coefficients that come with Seamark. docs/sst.md describes this format.
# CLAVR-x does not say whether its sets give skin or bulk temperature; they are taken as bulk and not corrected.

- platforms: [NOAA-15]
  source: CLAVR-x 6.0 (MCSST) and the US Navy's set in appendix G.3 of the NOAA KLM User's Guide (NLSST)
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 0.964243, D: 2.71296, D*S: 0.387491, constant: -262.443}
  nlsst:
    temperatures: K
    result: C
    day: {T11: 0.9367, G*D: 0.0864, D*S: 0.5979, constant: -253.805}
    night: {T11: 0.9799, G*D4: 0.0364, S: 1.195, constant: -266.01}

- platforms: [NOAA-16]
  source: CLAVR-x 6.0 (MCSST) and the US Navy's set in appendix G.3 of the NOAA KLM User's Guide (NLSST)
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 0.9687, D: 2.3471, D*S: 0.8959, constant: -264.7613}
  nlsst:
    temperatures: K
    result: C
    day: {T11: 0.9139, G*D: 0.077, D*S: 0.7659, constant: -247.9117}
    night: {T11: 0.9407, G*D4: 0.033, S: 1.6042, constant: -255.0355}

- platforms: [NOAA-17]
  source: CLAVR-x 6.0
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 0.992818, D: 2.49916, D*S: 0.915103, constant: -271.206}

- platforms: [NOAA-18]
  source: CLAVR-x 6.0
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.012, D: 1.817, D*S: 1.171, constant: -276.079}

- platforms: [NOAA-19]
  source: CLAVR-x 6.0
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.037, D: 1.574, D*S: 0.984, constant: -283.552}

- platforms: [MetOp-A]
  source: CLAVR-x 6.0
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.0159, D: 2.2285, D*S: 1.2289, constant: -277.2571}

- platforms: [MetOp-B]
  source: CLAVR-x 6.0
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.0148, D: 1.7483, D*S: 1.2989, constant: -276.842}

- platforms: [MetOp-C]
  source: borrowed from MetOp-B in CLAVR-x 6.0
  provisional: true
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.0148, D: 1.7483, D*S: 1.2989, constant: -276.842}

- platforms: [Meteosat-8]
  source: Jimenez-Munoz and Sobrino (2008), as GRASS uses it for lakes; it has no zenith term
  provisional: true
  depth: skin
  median-window: 3
  mcsst:
    temperatures: K
    result: K
    day: {T11: 1, D: 1.736, D*D: 0.297, constant: 0.006}

- platforms: [Meteosat-9]
  source: Jimenez-Munoz and Sobrino (2008), as GRASS uses it for lakes; it has no zenith term
  provisional: true
  depth: skin
  median-window: 3
  mcsst:
    temperatures: K
    result: K
    day: {T11: 1, D: 1.503, D*D: 0.273, constant: -0.021}

- platforms: [Meteosat-10, Meteosat-11]
  source: borrowed from Meteosat-9 in Jimenez-Munoz and Sobrino (2008), as GRASS uses it for lakes; it has no zenith term
  provisional: true
  depth: skin
  median-window: 3
  mcsst:
    temperatures: K
    result: K
    day: {T11: 1, D: 1.503, D*D: 0.273, constant: -0.021}

# No usable set was found for MTSAT, COMS-1 or Himawari. 'seamark fit' makes one.
- platforms: [any]
  source: borrowed from NOAA-18 in CLAVR-x 6.0
  provisional: true
  depth: bulk
  mcsst:
    temperatures: K
    result: C
    day: {T11: 1.012, D: 1.817, D*S: 1.171, constant: -276.079}
