package io.seamark.current.marker;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Drift;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Marker;
import io.seamark.common.raster.Rasters;
import java.time.Instant;

/**
 * A first estimate of the flow, which deforms the patches and says where to look. With none, it is still water
 * of unknown error.
 *
 * @param errorInGaps the field's median error, or zero if it is empty. A gap in it is taken to be no better known
 */
public record Guide(CurrentField field, Drift drift, double errorInGaps) {
    /** Two images agree on a pattern's shift better than the shift agrees with the water's. */
    private static final double OWN = 0.5;

    /** A vector far from the guide has either found something new or gone astray. */
    private static final double DEPARTURE = 0.5;

    /** The RMS speed of a sea of which nothing is known. With a wider error, a vector of slow water says nothing. */
    private static final double USELESS_M_S = 0.3;

    /** The field's error is largest where no pattern could be matched, so a vector takes only this share of it. */
    private static final double OF_FIELD = 0.9;

    /** In their joint errors. */
    private static final double SURPRISE = 2;

    private static final double UNGUIDED_M_S = 0.12;

    /** Of the variances that have no direction of their own. */
    private static final double SHARE_ALONG = 0.65;

    public static Guide of(CurrentField field) {
        double median = Rasters.median(field.flow().error());
        return new Guide(field, field.flow().drift(), Double.isNaN(median) ? 0 : median);
    }

    Instant time() {
        return field.flow().time();
    }

    float[] error() {
        return field.flow().error();
    }

    /** Whether a vector departs from the guide by more than both their errors allow. With no guide, none does. */
    boolean isSurprisedBy(Marker marker) {
        int cell = cellOf(marker);
        return departure(marker, cell) > SURPRISE * Math.hypot(marker.error(), error()[cell]);
    }

    private double departure(Marker marker, int cell) {
        return Math.hypot(
                marker.u() - field.flow().u()[cell], marker.v() - field.flow().v()[cell]);
    }

    private int cellOf(Marker marker) {
        Grid grid = field.flow().grid();
        long column = Math.round(grid.column(marker.position().lon()));
        long row = Math.round(grid.row(marker.position().lat()));
        return (int) (Math.max(0, Math.min(grid.height() - 1, row)) * grid.width()
                + Math.max(0, Math.min(grid.width() - 1, column)));
    }

    /**
     * Turns the a-priori accuracy into the whole error. A pattern that does not move with the water matches just as well
     * as one that does. One pair cannot tell, but the field's error says where that happens.
     */
    Marker withWholeError(Marker marker) {
        int cell = cellOf(marker);
        boolean guided = !Float.isNaN(error()[cell]);
        double undirected = guided
                ? Math.hypot(OWN * marker.error(), DEPARTURE * departure(marker, cell))
                : Math.hypot(marker.error(), Math.hypot(UNGUIDED_M_S, OF_FIELD * errorInGaps));
        return marker.withError(
                Math.hypot(undirected, guided ? OF_FIELD * error()[cell] : 0),
                Math.hypot(Math.sqrt(SHARE_ALONG) * undirected, guided ? OF_FIELD * field.errorAlong()[cell] : 0));
    }

    /** Whether the field finds the patterns there so poor a sign of the water that no match is worth having. */
    boolean distrusts(Marker marker) {
        int cell = cellOf(marker);
        double speed = Math.hypot(field.flow().u()[cell], field.flow().v()[cell]);
        return Float.isNaN(error()[cell]) ? errorInGaps > USELESS_M_S : error()[cell] > Math.max(USELESS_M_S, speed);
    }
}
