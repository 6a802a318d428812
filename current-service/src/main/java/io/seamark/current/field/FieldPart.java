package io.seamark.current.field;

import java.util.function.Function;

/** The maps that are blended. */
enum FieldPart {
    U(tile -> tile.velocity().east()),
    V(tile -> tile.velocity().north()),
    U_CHANGE(tile -> tile.change().east()),
    V_CHANGE(tile -> tile.change().north()),
    U_WIND(tile -> tile.windDrift().east()),
    V_WIND(tile -> tile.windDrift().north()),
    U_TIDE_COS(tile -> tile.tide().uCos()),
    V_TIDE_COS(tile -> tile.tide().vCos()),
    U_TIDE_SIN(tile -> tile.tide().uSin()),
    V_TIDE_SIN(tile -> tile.tide().vSin()),
    ERROR_ALONG(tile -> tile.errors().along()),
    ERROR_ACROSS(tile -> tile.errors().across()),
    OPEN(tile -> tile.errors().open());

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    final Function<TileFit.Result, float[]> atNodes;

    FieldPart(Function<TileFit.Result, float[]> atNodes) {
        this.atNodes = atNodes;
    }
}
