package io.seamark.common.product;

import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A finished product, ready to store.
 *
 * @param figures a few numbers that describe it, such as its coverage
 * @param notes what it lacked or left out, in words
 * @param circles where its features lie, if it says so
 */
public record Content(
        byte[] data,
        Optional<byte[]> quicklook,
        Map<String, Double> figures,
        List<String> notes,
        Optional<List<Circle>> circles) {
    public Content(byte[] data, Optional<byte[]> quicklook, Map<String, Double> figures, List<String> notes) {
        this(data, quicklook, figures, notes, Optional.empty());
    }

    public Content lyingIn(List<Circle> places) {
        return new Content(data, quicklook, figures, notes, Optional.of(places));
    }

    /** Packing the picture takes only one core, so it is done beside the data. */
    public static Content of(
            Supplier<byte[]> data, Quicklook picture, Map<String, Double> figures, List<String> notes) {
        List<byte[]> files = Rasters.sideBySide(List.of(data, picture::toPng));
        return new Content(files.get(0), Optional.of(files.get(1)), figures, notes);
    }
}
