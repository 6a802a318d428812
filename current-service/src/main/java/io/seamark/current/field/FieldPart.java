package io.seamark.current.field;

import java.util.function.Function;

/** The maps that are blended, beside the parts of the error. */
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
    OPEN(tile -> tile.doubt().open()),
    OPEN_AT_MOST(tile -> tile.doubt().openAtMost()),
    SHARE_ALONG(tile -> tile.doubt().shareAlong()),
    SPEED_AROUND(tile -> tile.doubt().speed()),
    U_REMEMBERED(tile -> tile.remembered().velocity().east()),
    V_REMEMBERED(tile -> tile.remembered().velocity().north()),
    VARIANCE_REMEMBERED(tile -> tile.remembered().variance()),
    TYPICAL(tile -> tile.remembered().typical());

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    final Function<TileFit.Result, float[]> atNodes;

    FieldPart(Function<TileFit.Result, float[]> atNodes) {
        this.atNodes = atNodes;
    }
}
