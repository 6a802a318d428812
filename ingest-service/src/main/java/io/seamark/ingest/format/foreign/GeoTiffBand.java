package io.seamark.ingest.format.foreign;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.Spelling;
import io.seamark.common.text.WrittenNumber;
import io.seamark.ingest.format.UnusableException;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.Variable;

/** Writes the band of a GeoTIFF that may be SST, unpacked, with its places and what its metadata says. */
final class GeoTiffBand {
    static final int REAL_KEYS = 34_736;

    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC = 262;
    private static final int BANDS = 277;
    private static final int DATE_TIME = 306;
    private static final int EXTRA_BANDS = 338;
    private static final int SAMPLE_FORMAT = 339;
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINTS = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int KEYS = 34_735;
    private static final int GDAL_METADATA = 42_112;
    private static final int GDAL_NO_DATA = 42_113;

    /** None, LZW, deflate under both its numbers, and PackBits. */
    private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32_946, 32_773);

    private static final int PIXELS_AT_ONCE = 1 << 24;
    private static final String[] NAMES = {"standard_name", "netcdf_varname", "role description", "long_name"};

    private final Directory tags;
    private final GdalItems items;
    private final PlainNetcdf target;
    private final int width;
    private final int height;

    private GeoTiffBand(Directory tags, PlainNetcdf target) throws IOException {
        this.tags = tags;
        this.target = target;
        items = new GdalItems(text(GDAL_METADATA));
        width = integer(WIDTH, 0);
        height = integer(HEIGHT, 0);
    }

    static void convert(Path source, PlainNetcdf target) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(source.toFile())) {
            GeoTiffBand tiff = new GeoTiffBand(((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0), target);
            in.seek(0);
            ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
            reader.setInput(in);
            tiff.write(reader);
        }
    }

    private double[] numbers(int tag) {
        Object value = tags.getEntryById(tag) == null
                ? new double[0]
                : tags.getEntryById(tag).getValue();
        return value instanceof Number one
                ? new double[] {one.doubleValue()}
                : IntStream.range(0, java.lang.reflect.Array.getLength(value))
                        .mapToDouble(i -> java.lang.reflect.Array.getDouble(value, i))
                        .toArray();
    }

    private int integer(int tag, int usual) {
        return (int) Arrays.stream(numbers(tag)).findFirst().orElse(usual);
    }

    private String text(int tag) {
        return tags.getEntryById(tag) == null
                ? ""
                : tags.getEntryById(tag).getValueAsString().strip();
    }

    private int band() {
        int bands = integer(BANDS, 1);
        int[] named = IntStream.range(0, Math.min(bands, 1000))
                .filter(band -> items.of(band, NAMES)
                        .map(Spelling::plain)
                        .filter(name -> name.matches("(analy[sz]ed)?sst|seasurface[a-z]*temperature"))
                        .isPresent())
                .toArray();
        int band = named.length == 1 ? named[0] : 0;
        if (integer(PHOTOMETRIC, 1) > 1
                || (integer(BITS, 1) <= 8 && items.of(band, "role scale").isEmpty())) {
            throw new UnusableException("this TIFF is a picture, whose colours or greys are no temperatures");
        }
        if (named.length != 1 && bands > 1 && !(bands == 2 && integer(EXTRA_BANDS, 0) > 0)) {
            throw new BadInputException("it has " + bands + " bands, of which " + named.length
                    + " are named SST; take one out with 'gdal_translate -b N IN OUT'");
        }
        return band;
    }

    private void write(ImageReader reader) throws IOException {
        int band = band();
        if (!COMPRESSIONS.contains(integer(COMPRESSION, 1))) {
            throw new BadInputException("its compression " + integer(COMPRESSION, 1)
                    + " cannot be read; rewrite it with 'gdal_translate -co COMPRESS=DEFLATE IN OUT'");
        }
        List<Attribute> attributes = new ArrayList<>(declarePlaces());
        items.of(band, "role unittype", "units").ifPresent(units -> attributes.add(new Attribute("units", units)));
        items.of(band, NAMES).ifPresent(name -> attributes.add(new Attribute("long_name", name)));
        Stream.of("standard_name", "cell_methods")
                .forEach(name -> items.of(band, name).ifPresent(text -> attributes.add(new Attribute(name, text))));
        items.ofFile().forEach((name, text) -> {
            if (!name.replace("nc_global#", "").contains("#") && !text.isEmpty()) {
                target.global(new Attribute(PlainNetcdf.name(name.replace("nc_global#", "")), text));
            }
        });
        Optional.of(text(DATE_TIME))
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> target.global(new Attribute("tiff_date_time", text)));
        items.of(band, "netcdf_dim_time")
                .ifPresent(time -> items.of(band, "time#units")
                        .ifPresent(units -> target.axis("time", units, new double[] {Double.parseDouble(time)})));
        copy(reader, band, target.variable("sst", DataType.FLOAT, "y x", attributes));
    }

    /** Returns the attributes that tie the band to its places. */
    private List<Attribute> declarePlaces() {
        double[] matrix = numbers(TRANSFORMATION);
        double[] tie = numbers(TIE_POINTS);
        double[] scale = numbers(PIXEL_SCALE);
        boolean tied = tie.length == 6 && scale.length >= 2;
        if (!tied && !(matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0)) {
            throw new BadInputException(
                    "this TIFF does not say where it lies, or is turned or placed by control points; give it a plain grid with gdalwarp");
        }
        target.dimension("x", width);
        target.dimension("y", height);
        GeoKeys keys = new GeoKeys(numbers(KEYS), numbers(REAL_KEYS));
        double centre = keys.tiesCentres() ? 0 : 0.5;
        Optional<String> projection = keys.projection();
        target.axis(
                "x",
                projection.isPresent() ? "m" : "degrees_east",
                IntStream.range(0, width)
                        .mapToDouble(i ->
                                tied ? tie[3] + (i + centre - tie[0]) * scale[0] : matrix[3] + (i + centre) * matrix[0])
                        .toArray());
        target.axis(
                "y",
                projection.isPresent() ? "m" : "degrees_north",
                IntStream.range(0, height)
                        .mapToDouble(j ->
                                tied ? tie[4] - (j + centre - tie[1]) * scale[1] : matrix[7] + (j + centre) * matrix[5])
                        .toArray());
        projection.ifPresent(
                definition -> target.variable("crs", DataType.INT, "", List.of(new Attribute("proj4", definition))));
        return projection.map(definition -> new Attribute("grid_mapping", "crs")).stream()
                .toList();
    }

    private void copy(ImageReader reader, int band, Variable sst) throws IOException {
        double scale = items.of(band, "role scale").map(Double::parseDouble).orElse(1.0);
        double offset = items.of(band, "role offset").map(Double::parseDouble).orElse(0.0);
        float noData = (float) WrittenNumber.parse(text(GDAL_NO_DATA));
        boolean signedBytes = integer(BITS, 1) == 8 && integer(SAMPLE_FORMAT, 1) == 2;
        boolean hasAlpha = integer(BANDS, 1) == 2 && integer(EXTRA_BANDS, 0) > 0;
        int rowsAtOnce = Math.max(1, PIXELS_AT_ONCE / width / integer(BANDS, 1));
        for (int top = 0; top < height; top += rowsAtOnce) {
            int rows = Math.min(rowsAtOnce, height - top);
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceRegion(new Rectangle(0, top, width, rows));
            Raster raster = reader.readRaster(0, part);
            float[] values = raster.getSamples(raster.getMinX(), raster.getMinY(), width, rows, band, (float[]) null);
            for (int i = 0; i < values.length; i++) {
                float stored = signedBytes ? (byte) values[i] : values[i];
                boolean hidden = hasAlpha
                        && raster.getSampleFloat(raster.getMinX() + i % width, raster.getMinY() + i / width, 1) == 0;
                values[i] = stored == noData || hidden ? Float.NaN : (float) (stored * scale + offset);
            }
            target.write(sst, new int[] {top, 0}, Array.factory(DataType.FLOAT, new int[] {rows, width}, values));
        }
    }
}
