package io.seamark.ingest.format.radiometer;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.UnusableException;
import java.util.List;
import java.util.Optional;

/** A pass of brightness temperatures, from which the SST has yet to be retrieved. */
public interface RadiometerPass extends Pass {
    List<Band> bands();

    /** The pixels in and around a grid, with some coast beyond it; empty if the pass misses it. */
    Optional<View> view(Grid grid);

    View wholeView();

    /** Kelvin for a thermal band, per cent albedo for a solar one. */
    float[] read(Band band, View view);

    /** Sets fitted to buoys give what GHRSST calls sub-skin. The SST stage states the depth that it ends with. */
    static Observation observedBy(String platform, String sensor, String variant) {
        return new Observation(platform, sensor, Observation.Kind.INFRARED, Observation.Depth.SUBSKIN, variant);
    }

    @Override
    default List<String> credits() {
        return List.of();
    }

    @Override
    default List<String> channels() {
        return bands().stream().map(Band::name).toList();
    }

    @Override
    default Optional<Swath> cut(Grid grid) {
        if (bands().stream().noneMatch(band -> band.layer().equals(Optional.of(Layer.T11)))) {
            throw new UnusableException(
                    "SST needs the 11 um channel, and this pass has only " + String.join(", ", channels()));
        }
        return view(grid).map(this::swath);
    }

    default Swath swath(View view) {
        Layers layers = new Layers(view.window().size())
                .put(Layer.SATELLITE_ZENITH, view.zenith())
                .put(Layer.SATELLITE_AZIMUTH, view.azimuth())
                .put(Layer.TIME_OFFSET, view.seconds());
        bands().forEach(band -> band.layer().ifPresent(layer -> layers.put(layer, read(band, view))));
        return new Swath(view.width(), view.window().lon(), view.window().lat(), layers);
    }
}
