package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.WindDrift;
import io.seamark.common.geo.Grid;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.forcing.SuppliedFlow;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A window's images cut into tiles, each of which can be fitted by itself and in any process. */
public final class TiledWindow {
    final Grid grid;
    final Instant centre;
    final FieldSettings settings;
    final List<Tile> tiles;
    private final List<WaterImage> images;
    private final List<Pair> pairs;
    private final Optional<SuppliedFlow> supplied;
    private final WindDrift wind;

    /** The images must be in time order. With no pair among them there is no tile to fit. */
    public TiledWindow(
            Grid grid,
            Instant centre,
            List<WaterImage> images,
            Optional<SuppliedFlow> supplied,
            WindDrift wind,
            Pairing pairing,
            FieldSettings settings) {
        this.grid = grid;
        this.centre = centre;
        this.images = images;
        this.supplied = supplied;
        this.wind = wind;
        this.settings = settings;
        pairs = Pairs.of(images, pairing);
        tiles = pairs.isEmpty() ? List.of() : Tile.covering(grid, settings.knotKm());
    }

    public int tileCount() {
        return tiles.size();
    }

    /** What each tile's fit takes from an earlier field: a few maps at its nodes, or none. */
    public IntFunction<List<float[]>> memories(Optional<CurrentField> earlier) {
        return tile -> earlier.map(
                        field -> Memory.of(tiles.get(tile), field, centre).maps())
                .orElse(List.of());
    }

    public FittedTile fit(int number, List<float[]> memory) {
        Tile tile = tiles.get(number);
        Comparisons comparisons = new Comparisons(tile, centre, images, wind);
        if (!comparisons.seeWater()) {
            return new FittedTile(List.of(), 0);
        }
        Background background = new Background(
                Optional.of(memory).filter(maps -> !maps.isEmpty()).map(Prior::of), supplied, wind);
        TileFit.Result result = new TileFit(tile, centre, pairs, comparisons, background, settings).run();
        return new FittedTile(
                Arrays.stream(FieldPart.values())
                        .map(part -> part.atNodes.apply(result))
                        .toList(),
                result.suppliedTrust());
    }

    /** Fits every tile in this process. */
    public List<FittedTile> fitAll(IntFunction<List<float[]>> memories) {
        return IntStream.range(0, tileCount())
                .mapToObj(tile -> fit(tile, memories.apply(tile)))
                .toList();
    }
}
