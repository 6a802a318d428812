package io.seamark.ingest.format.viirs;

import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.ingest.format.radiometer.RadiometerPass;
import java.util.List;
import java.util.Optional;

/** A file for each band and one for the geolocation, which are gathered as the segments of a disc are. */
public final class ViirsSdr implements SegmentedFormat {
    private static final String NAME = "VIIRS SDR";

    /** One file with the geolocation and several bands, which waits for nothing. */
    public static final class Packaged implements Format {
        @Override
        public String name() {
            return NAME + ", packaged";
        }

        @Override
        public boolean recognises(InputFile file) {
            List<SdrProduct> products = products(file);
            return products.stream().anyMatch(SdrProduct::isGeolocation)
                    && products.stream()
                                    .filter(product -> product.band().isPresent())
                                    .count()
                            > 1;
        }

        @Override
        public List<Pass> read(InputFile file) {
            return List.of(new SdrPass(products(file)));
        }
    }

    private static List<SdrProduct> products(InputFile file) {
        return file.isNetcdf() ? SdrProduct.in(file.netcdf()) : List.of();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean recognises(InputFile file) {
        return !products(file).isEmpty();
    }

    @Override
    public Piece piece(InputFile file) {
        List<SdrProduct> products = products(file);
        SdrProduct first = products.get(0);
        boolean placed = products.stream().anyMatch(SdrProduct::isGeolocation);
        return first.band()
                .map(band -> new Piece(first.slot(), band.name(), band.layer(), Optional.empty(), !placed))
                .orElseGet(() -> Piece.withoutImage(first.slot(), placed ? Piece.GEOLOCATION : first.name()));
    }

    @Override
    public RadiometerPass assemble(List<InputFile> files) {
        return new SdrPass(
                files.stream().flatMap(file -> products(file).stream()).toList());
    }
}
