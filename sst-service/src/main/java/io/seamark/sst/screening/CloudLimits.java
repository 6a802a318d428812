package io.seamark.sst.screening;

/** The limits of the cloud tests. All are tables over the elevations of sun and satellite, except that for cirrus. */
public record CloudLimits(
        Table coldest,
        Table cirrus,
        Table cirrusAllowance,
        Table smallestDifference,
        Table fog,
        Table differenceRise,
        Table departure4um,
        Table departure8um,
        Table bright,
        Table bright4um,
        Table rim,
        Table spot,
        Table broken,
        Table belowGuess) {}
