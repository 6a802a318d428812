package io.seamark.ingest.format.hrit;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.instrument.Disc;
import io.seamark.common.raster.Rasters;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.hrit.HritRecords.Navigation;
import io.seamark.ingest.format.hrit.HritRecords.Primary;
import io.seamark.ingest.format.hrit.HritRecords.Structure;
import io.seamark.ingest.format.radiometer.Fields;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header records and the data field of an HRIT or LRIT file. Types from 128 up differ between agencies. */
public final class HritFile {
    public static final int IMAGE = 0;
    public static final int SEGMENT_RECORD = 128;
    private static final int DATA_FUNCTION = 3;
    private static final int ANNOTATION = 4;
    private static final int KEY = 7;
    private static final Map<Integer, Integer> SHORTEST =
            Map.of(Structure.TYPE, 6, Navigation.TYPE, 48, SEGMENT_RECORD, 4);
    private static final Pattern LONGITUDE = Pattern.compile("(?i)GEOS\\(\\s*([-+]?[\\d.]+)\\s*\\).*");
    private static final int LONGEST_NAME = 256;
    private static final Pattern TABLE_ENTRY = Pattern.compile("(?m)^\\h*+(\\d{1,5})\\s*:=\\s*([-+.\\dEe]+)");

    private final InputFile file;
    private final ByteBuffer header;
    private final Map<Integer, ByteBuffer> records = new HashMap<>();

    public HritFile(InputFile file) {
        this.file = file;
        long headerBytes = Integer.toUnsignedLong(Primary.HEADER_BYTES.in(ByteBuffer.wrap(file.head())));
        Limits.requireSize("its HRIT header", (double) headerBytes, Limits.MEGABYTE);
        if (headerBytes < Primary.BYTES) {
            throw new BadInputException("the HRIT header is damaged: it claims to have " + headerBytes + " bytes");
        }
        header = file.read(0, headerBytes);
        for (int at = 0; at + 3 <= header.limit(); ) {
            int length = Fields.u16(header, at + 1);
            if (length < 3 || at + length > header.limit()) {
                throw new BadInputException(
                        "the HRIT header is damaged: its record at byte " + at + " claims " + length + " bytes");
            }
            records.put(Fields.u8(header, at), header.slice(at + 3, length - 3));
            at += length;
        }
    }

    /** Whether this is HRIT or LRIT, and the name in its header matches. */
    public static boolean isAnnotated(InputFile file, Pattern name) {
        byte[] head = file.head();
        return head.length > Primary.BYTES
                && head[0] == 0
                && head[1] == 0
                && head[2] == Primary.BYTES
                && name.matcher(new HritFile(file).annotation()).matches();
    }

    public int fileType() {
        return Primary.FILE_TYPE.in(header);
    }

    public String annotation() {
        String name = text(ANNOTATION);
        return name.substring(0, Math.min(LONGEST_NAME, name.length()));
    }

    public Matcher annotation(Pattern name) {
        Matcher parts = name.matcher(annotation());
        if (!parts.matches()) {
            throw new BadInputException("the name in its header, '" + annotation() + "', is not of this format");
        }
        return parts;
    }

    public Optional<ByteBuffer> find(int type) {
        return Optional.ofNullable(records.get(type));
    }

    public ByteBuffer record(int type) {
        ByteBuffer record =
                find(type).orElseThrow(() -> new BadInputException("the HRIT header lacks its record of type " + type));
        if (record.limit() < SHORTEST.getOrDefault(type, 0)) {
            throw new BadInputException("the HRIT header is damaged: its record of type " + type + " has only "
                    + record.limit() + " bytes");
        }
        return record;
    }

    /** Empty if the record is absent. */
    public String text(int type) {
        return find(type).map(bytes -> Fields.text(bytes, 0, bytes.limit())).orElse("");
    }

    public int rows() {
        return Structure.LINES.in(record(Structure.TYPE));
    }

    public int columns() {
        return Structure.COLUMNS.in(record(Structure.TYPE));
    }

    public boolean isCompressed() {
        return Structure.COMPRESSION.in(record(Structure.TYPE)) != 0;
    }

    /** The projection as the header gives it. */
    public Disc disc() {
        ByteBuffer navigation = record(Navigation.TYPE);
        Matcher name = LONGITUDE.matcher(Navigation.PROJECTION.in(navigation));
        if (!name.matches()) {
            throw new BadInputException(
                    "its projection is '" + Navigation.PROJECTION.in(navigation) + "'; expected GEOS(longitude)");
        }
        return Disc.of(
                Double.parseDouble(name.group(1)),
                Navigation.CFAC.in(navigation),
                Navigation.LFAC.in(navigation),
                Navigation.COFF.in(navigation),
                Navigation.LOFF.in(navigation),
                columns());
    }

    public ByteBuffer data(long length) {
        return file.read(header.limit(), length);
    }

    /** By the length in bits that the primary header gives its data. */
    public void requireWhole() {
        file.requireLength(header.limit() + header.getLong(Primary.DATA_BITS_AT) / Byte.SIZE);
    }

    /** Only decoding a JPEG shows that it is sound. */
    public void requireReadablePixels() {
        if (isCompressed()) {
            jpegCounts();
        } else {
            requirePlainPixels();
        }
    }

    private void requireUnencryptedImage() {
        if (find(KEY).filter(key -> key.limit() >= 4 && key.getInt(0) != 0).isPresent()) {
            throw new BadInputException("its pixels are encrypted; have the receiving software decrypt them");
        }
        Limits.requireCount("its image", (double) rows() * columns(), "pixels", Limits.VALUES);
    }

    private short[] jpegCounts() {
        requireUnencryptedImage();
        requireWhole();
        long bytes = file.size() - header.limit();
        // A pixel takes at least one bit.
        Limits.requireCount("its JPEG", (double) rows() * columns(), "pixels", Byte.SIZE * bytes);
        Limits.requireMemory("its image", bytes + 2.0 * rows() * columns());
        return LosslessJpeg.decode(data(bytes), columns(), rows());
    }

    private void requirePlainPixels() {
        requireUnencryptedImage();
        file.requireLength(header.limit() + imageBytes());
        Fields.unpack(data(2), 0, Structure.BITS_PER_PIXEL.in(record(Structure.TYPE)), new short[1], 0, 1);
    }

    private long imageBytes() {
        return ((long) rows() * columns() * Structure.BITS_PER_PIXEL.in(record(Structure.TYPE)) + 7) / 8;
    }

    public short[] counts(ByteOrder order) {
        if (isCompressed()) {
            return jpegCounts();
        }
        requirePlainPixels();
        Limits.requireMemory("its image", imageBytes() + 2.0 * rows() * columns());
        ByteBuffer data = data(imageBytes()).order(order);
        short[] counts = new short[rows() * columns()];
        int bits = Structure.BITS_PER_PIXEL.in(record(Structure.TYPE));
        Rasters.forEachBand(
                counts.length,
                Rasters.BAND_CELLS,
                (first, end) -> Fields.unpack(data, first / Byte.SIZE * bits, bits, counts, first, end - first));
        return counts;
    }

    /** The header's table of values by count, filled in linearly. Zero kelvin and count 65535 are gaps. */
    public float[] table(boolean thermal) {
        TreeMap<Integer, Double> listed = new TreeMap<>();
        TABLE_ENTRY
                .matcher(text(DATA_FUNCTION))
                .results()
                .forEach(entry -> listed.put(Integer.parseInt(entry.group(1)), Double.parseDouble(entry.group(2))));
        listed.entrySet().removeIf(entry -> entry.getKey() >= 0xFFFF || (thermal && entry.getValue() <= 0));
        if (listed.size() < 2) {
            throw new BadInputException("its header has no calibration table");
        }
        float[] values = Rasters.empty(listed.lastKey() + 1);
        for (int count = listed.firstKey(); count < values.length; count++) {
            values[count] = (float) between(listed, count);
        }
        return values;
    }

    /** Interpolates a table, holding its ends; NaN if it is empty. */
    public static double between(NavigableMap<Integer, Double> table, int key) {
        Map.Entry<Integer, Double> below = table.floorEntry(key);
        Map.Entry<Integer, Double> above = table.higherEntry(key);
        if (below == null || above == null) {
            return below != null ? below.getValue() : above != null ? above.getValue() : Double.NaN;
        }
        return below.getValue()
                + (above.getValue() - below.getValue()) * (key - below.getKey()) / (above.getKey() - below.getKey());
    }
}
