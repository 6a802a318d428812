package io.seamark.composite;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.product.Content;
import io.seamark.common.product.GdsAttributes;
import io.seamark.common.product.GdsVariables;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.SurfaceMask;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.nowcast.Background;
import io.seamark.composite.nowcast.Forecast;
import io.seamark.composite.nowcast.IceMap;
import io.seamark.composite.nowcast.Nowcast;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The files of the nowcast, which is also a GHRSST L4 analysis, and of the forecast. */
final class NowcastFiles {
    private static final Packing ERROR = Packing.shorts(0.01);
    private static final String ERROR_MEANING = "68 % bound of the temperature's error";
    private static final double FREEZING = Earth.ZERO_CELSIUS - 1.9;
    /** The quicklook is hatched from this error, in kelvin. */
    private static final double DOUBTFUL = 1;

    private NowcastFiles() {}

    static Content nowcast(Recipe recipe, Nowcast now, IceMap ice, List<String> sensors, List<String> notes) {
        Grid grid = recipe.grid();
        String title = "SST nowcast";
        GridFile file = new GridFile(
                recipe,
                title,
                "The passes of three days carried along the current to the time of the newest, with every gap in open water filled.");
        GdsAttributes.addTo(file.global(), recipe, "L4", sensors, notes);
        float[] sst = temperature(grid, ice.waterKelvin(now.kelvin()));
        float[] error = atSea(grid, ice.waterError(now.kelvin(), now.error()));
        NetcdfWriter.Packed packedSst = file.pack(Packing.TEMPERATURE, sst);
        NetcdfWriter.Packed packedError = file.pack(ERROR, error);
        addBoth(file, packedSst, packedError);
        file.add("age", Packing.shorts(0.5), offIce(ice, now.age()))
                .describe("time since this water was last seen", "h");
        file.add("source", Packing.plain(NumberType.BYTE), atSea(grid, offIce(ice, now.source())))
                .describe("what the value rests on", "1")
                .numbers(
                        "flag_values",
                        NumberType.BYTE,
                        Arrays.stream(Background.Source.values())
                                .mapToDouble(kind -> kind.number)
                                .toArray())
                .text(
                        "flag_meanings",
                        Arrays.stream(Background.Source.values())
                                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(" ")));
        GdsVariables.addLevel4(file, packedSst, packedError);
        return content(recipe, title, file, sst, error, ice, notes);
    }

    static Content forecast(Recipe recipe, Forecast forecast, IceMap ice, List<String> notes) {
        String title = "SST forecast";
        GridFile file = new GridFile(
                recipe,
                title,
                "The nowcast carried on along the current for 24 hours. Heating, cooling and the drift of ice are not forecast.");
        file.global()
                .text(
                        "forecast_reference_time",
                        recipe.identity().time().minus(Forecast.LEAD).toString());
        if (!notes.isEmpty()) {
            file.global().text("comment", String.join("; ", notes));
        }
        float[] sst = temperature(recipe.grid(), ice.waterKelvin(forecast.kelvin()));
        float[] error = atSea(recipe.grid(), ice.waterError(forecast.kelvin(), forecast.error()));
        addBoth(file, file.pack(Packing.TEMPERATURE, sst), file.pack(ERROR, error));
        return content(recipe, title, file, sst, error, ice, notes);
    }

    private static void addBoth(GridFile file, NetcdfWriter.Packed sst, NetcdfWriter.Packed error) {
        file.add(GridFile.SST, sst)
                .describe("sea surface temperature", "K")
                .text("standard_name", GridFile.SST)
                .text("ancillary_variables", "error");
        file.add("error", error).describe(ERROR_MEANING, "K");
    }

    private static float[] temperature(Grid grid, float[] kelvin) {
        return atSea(grid, Rasters.of(kelvin.length, cell -> Math.max(FREEZING, kelvin[cell])));
    }

    private static float[] atSea(Grid grid, float[] values) {
        boolean[] land = LandMask.on(grid);
        return Rasters.of(values.length, cell -> land[cell] ? Double.NaN : values[cell]);
    }

    private static float[] offIce(IceMap ice, float[] values) {
        return Rasters.of(values.length, cell -> ice.isIce(cell) ? Double.NaN : values[cell]);
    }

    private static Content content(
            Recipe recipe, String title, GridFile file, float[] sst, float[] error, IceMap ice, List<String> notes) {
        Grid grid = recipe.grid();
        SurfaceMask.addTo(file, LandMask.on(grid), ice::isIce);
        file.add("sea_ice_fraction", new Packing(NumberType.BYTE, 0.01, 0), ice.fraction())
                .describe("sea ice area fraction", "1")
                .text("standard_name", "sea_ice_area_fraction");
        double iceCover = LandMask.seaCoverage(grid, Rasters.of(sst.length, cell -> ice.isIce(cell) ? 1 : Double.NaN));
        Quicklook picture = Quicklook.ofTemperature(
                grid,
                recipe.caption(
                        title + (iceCover > 0 ? ", ice in white" : "") + ", hatched where the error exceeds 1 K"),
                sst);
        picture.hatch(cell -> error[cell] > DOUBTFUL);
        picture.whiten(ice::isIce);
        double coverage = LandMask.seaCoverage(grid, sst);
        Map<String, Double> figures = new HashMap<>(Map.of("coverage", coverage, SurfaceMask.ICE_COVER, iceCover));
        if (coverage > 0) {
            figures.put("median_error_k", Rasters.median(error));
        }
        return Content.of(file::toBytes, picture, figures, notes);
    }
}
