package io.seamark.eddy.level;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Marker;
import io.seamark.eddy.search.Core;
import io.seamark.eddy.search.Evidence;
import io.seamark.eddy.search.Outline;
import java.util.List;
import java.util.Optional;

/**
 * A core with what the currents say about it.
 *
 * @param radiusM of the highest speed if that is known, else of the core
 * @param speed anticlockwise at that radius, m/s; NaN if unknown
 */
public record Eddy(Core core, Rotation rotation, double radiusM, double speed, Optional<Drop> drop) {
    /** Errors of speed mostly cancel around a circle; this share was left on simulated seas. */
    private static final double ERROR_LEFT = 0.35;

    /** The share of a drop that a smooth field misses even when well known. */
    private static final double FIELD_ERROR = 0.07;

    /** The published difference between the profile method and altimetry. */
    private static final double PROFILE_ERROR = 0.15;

    public static Eddy measure(Core core, List<Marker> markers, Flow flow, float[] seaLevel) {
        Outline outline = core.outline();
        double lat = outline.centre().lat();
        RadialProfile profile = new RadialProfile(outline.centre(), outline.radiusM(), markers);
        double fieldSpeed = outline.speed(flow);
        boolean fieldTurns = Math.abs(fieldSpeed) > outline.mean(flow.grid(), flow.error());
        Rotation rotation = fieldTurns ? Rotation.of(fieldSpeed, lat) : profile.rotation(lat);
        if (rotation == Rotation.UNKNOWN) {
            return new Eddy(core, rotation, outline.radiusM(), Double.NaN, Optional.empty());
        }
        // A core from the flow is already the streamline of highest speed.
        double radiusM = core.evidence().contains(Evidence.FLOW)
                ? outline.radiusM()
                : profile.radiusOfHighestSpeedM().orElse(outline.radiusM());
        Optional<Drop> drop = profile.suffices(radiusM) && profile.rotation(lat) == rotation
                ? drop(
                        SeaLevelDrop.across(profile::speedAt, radiusM, lat),
                        profile.speedError(radiusM),
                        radiusM,
                        lat,
                        Drop.Method.PROFILE)
                : Optional.empty();
        Outline circle = Outline.circle(outline.centre(), radiusM);
        return new Eddy(
                core,
                rotation,
                radiusM,
                fieldTurns ? fieldSpeed : profile.speedAt(radiusM),
                drop.or(() -> fromField(circle, flow, seaLevel)));
    }

    private static Optional<Drop> fromField(Outline circle, Flow flow, float[] seaLevel) {
        Grid grid = flow.grid();
        double metres = Double.isNaN(circle.speed(flow))
                ? Double.NaN
                : circle.scaled(0.02).mean(grid, seaLevel) - circle.mean(grid, seaLevel);
        return drop(
                metres,
                ERROR_LEFT * circle.scaled(0.6).mean(grid, flow.error()),
                circle.radiusM(),
                circle.centre().lat(),
                Drop.Method.FIELD);
    }

    private static Optional<Drop> drop(
            double metres, double speedError, double radiusM, double lat, Drop.Method method) {
        double share = method == Drop.Method.PROFILE ? PROFILE_ERROR : FIELD_ERROR;
        double error = Math.hypot(Earth.coriolis(lat) * speedError * radiusM / Earth.GRAVITY_M_S2, share * metres);
        return Double.isNaN(error) ? Optional.empty() : Optional.of(new Drop(metres, error, method));
    }
}
