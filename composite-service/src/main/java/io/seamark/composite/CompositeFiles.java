package io.seamark.composite;

import io.seamark.common.geo.LandMask;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.product.Content;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Product;
import io.seamark.common.product.Recipe;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.composite.method.Composite;
import io.seamark.composite.method.Reference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of the reference and the composites. */
final class CompositeFiles {
    private static final Packing DIFFERENCE = Packing.shorts(0.01);

    private CompositeFiles() {}

    static Content reference(Recipe recipe, Reference reference, List<String> notes) {
        String title = "Reference SST";
        GridFile file =
                new GridFile(recipe, title, "The median of the window's passes around each cell, and its variability.");
        file.add(GridFile.SST, Packing.TEMPERATURE, reference.sst())
                .describe("reference temperature", "K")
                .text("standard_name", GridFile.SST);
        file.add("morning_reference", Packing.TEMPERATURE, reference.morning())
                .describe("reference under a low morning sun", "K");
        file.add("evening_reference", Packing.TEMPERATURE, reference.evening())
                .describe("reference under a low evening sun", "K");
        file.add("spatial_variability", DIFFERENCE, reference.spatialVariability())
                .describe("standard deviation of the reference over 5 x 5 cells", "K");
        file.add("temporal_variability", DIFFERENCE, reference.temporalVariability())
                .describe("robust standard deviation in time", "K");
        return content(recipe, title, file, reference.sst(), Map.of(), notes);
    }

    static Content composite(
            Recipe recipe, String title, Composite composite, Map<String, Double> figures, List<String> notes) {
        boolean advected = recipe.identity().product() == Product.COMPOSITE_ADVECTED;
        GridFile file = new GridFile(
                recipe,
                title,
                (advected
                                ? "A robust mean of the passes, each carried along the current to the centre time."
                                : "The median of the screened passes.")
                        + " SSES bias and bias between sensors are subtracted. Gaps are not interpolated.");
        file.add(GridFile.SST, Packing.TEMPERATURE, composite.sst())
                .describe("composite sea surface temperature", "K")
                .text("standard_name", GridFile.SST)
                .text("cell_methods", advected ? "time: point" : "time: median")
                .text("ancillary_variables", "count spread age source");
        file.add("source", Packing.plain(NumberType.BYTE), composite.source())
                .describe("kind of measurement", "1")
                .numbers("flag_values", NumberType.BYTE, 1, 2, 3)
                .text("flag_meanings", "infrared microwave analysis");
        file.add("count", Packing.plain(NumberType.SHORT), composite.count()).describe("number of passes used", "1");
        file.add("spread", DIFFERENCE, composite.spread()).describe("robust standard deviation of those passes", "K");
        file.add("age", Packing.shorts(0.05), composite.age())
                .describe("time from the newest of them to the end of the window", "h");
        return content(recipe, title, file, composite.sst(), figures, notes);
    }

    private static Content content(
            Recipe recipe, String title, GridFile file, float[] sst, Map<String, Double> figures, List<String> notes) {
        Map<String, Double> all = new HashMap<>(figures);
        double coverage = LandMask.seaCoverage(recipe.grid(), sst);
        all.put("coverage", coverage);
        List<String> said = coverage > 0
                ? notes
                : Stream.concat(notes.stream(), Stream.of("no clear pixel of this kind in the window"))
                        .toList();
        if (!said.isEmpty()) {
            file.global().text("comment", String.join("; ", said));
        }
        return Content.of(file::toBytes, Quicklook.ofTemperature(recipe.grid(), recipe.caption(title), sst), all, said);
    }
}
