package io.seamark.ingest.format.hsd;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.instrument.Band;
import io.seamark.common.instrument.Disc;
import io.seamark.common.instrument.Strip;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.disc.DiscPass;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.disc.Segment;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.ingest.format.disc.Slot;
import io.seamark.ingest.format.hrit.HritFile;
import io.seamark.ingest.format.hsd.HsdBlocks.Basic;
import io.seamark.ingest.format.hsd.HsdBlocks.Calibration;
import io.seamark.ingest.format.hsd.HsdBlocks.Data;
import io.seamark.ingest.format.hsd.HsdBlocks.Infrared;
import io.seamark.ingest.format.hsd.HsdBlocks.Projection;
import io.seamark.ingest.format.hsd.HsdBlocks.Segmentation;
import io.seamark.ingest.format.hsd.HsdBlocks.Times;
import io.seamark.ingest.format.hsd.HsdBlocks.Visible;
import io.seamark.ingest.format.jma.Imagers;
import io.seamark.ingest.format.radiometer.Fields;
import io.seamark.ingest.format.radiometer.RadiometerPass;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Eleven header blocks of unaligned fields, then 16-bit counts. Radiance is per micrometre. */
public final class HimawariStandardData implements SegmentedFormat {
    /** The one block whose length has four bytes. */
    private static final int ERRORS = 10;

    private static final int BLOCKS = 11;
    private static final int FIRST_BLOCK_BYTES = 282;
    private static final Duration RAPID_SCAN = Duration.ofSeconds(150);

    private record Header(InputFile file, List<ByteBuffer> blocks, int length) {
        ByteBuffer block(int number) {
            return blocks.get(number - 1);
        }

        Band band() {
            return Imagers.ahi(Calibration.BAND.in(block(Calibration.BLOCK)));
        }
    }

    @Override
    public String name() {
        return "Himawari Standard Data";
    }

    @Override
    public boolean recognises(InputFile file) {
        byte[] head = file.head();
        return head.length > FIRST_BLOCK_BYTES
                && head[0] == Basic.BLOCK
                && head[FIRST_BLOCK_BYTES] == Data.BLOCK
                && Basic.SATELLITE.in(ByteBuffer.wrap(head)).matches("(?i)(Himawari|MTSAT).*");
    }

    @Override
    public Piece piece(InputFile file) {
        return Fields.parsing(name(), () -> {
            Header header = header(file);
            return Piece.of(slot(header), header.band(), strip(header), false);
        });
    }

    @Override
    public void requireWhole(InputFile file) {
        requireReadable(file);
    }

    @Override
    public void requireReadable(InputFile file) {
        Fields.parsing(name(), () -> pixels(header(file)));
    }

    @Override
    public RadiometerPass assemble(List<InputFile> files) {
        return Fields.parsing(
                name(),
                () -> new DiscPass(
                        slot(header(files.get(0))),
                        files.stream()
                                .map(HimawariStandardData::header)
                                .map(header -> new Segment(
                                        header.band(), strip(header), () -> Fields.parsing(name(), () -> rows(header))))
                                .toList()));
    }

    private static Header header(InputFile file) {
        ByteBuffer head = ByteBuffer.wrap(file.head());
        ByteOrder order = Basic.BIG_ENDIAN.in(head) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int headerBytes = Basic.HEADER_BYTES.in(head.order(order));
        Limits.requireSize("its header", headerBytes, Limits.HEADER_BYTES);
        ByteBuffer all = file.read(0, headerBytes).order(order);
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int at = 0, number = 1; number <= BLOCKS; number++) {
            if (all.get(at) != number) {
                throw new BadInputException("its header is damaged: block " + number + " is not at byte " + at);
            }
            int length = number == ERRORS ? all.getInt(at + 1) : Fields.u16(all, at + 1);
            blocks.add(all.slice(at, length).order(order));
            at += length;
        }
        return new Header(file, blocks, all.limit());
    }

    /** The header gives the ten-minute slot as a time of day, and the date only with the times of observation. */
    private static Slot slot(Header header) {
        ByteBuffer basic = header.block(Basic.BLOCK);
        double observed = DoubleStream.of(
                        Basic.OBSERVATION_START.in(basic),
                        Basic.OBSERVATION_END.in(basic),
                        Basic.FILE_CREATION.in(basic))
                .map(day -> Fields.secondsToModifiedJulian(Instant.EPOCH, day))
                .filter(seconds -> seconds > 1e9 && seconds < 5e9)
                .findFirst()
                .orElseThrow(() -> new BadInputException("its header holds no date"));
        int timeline = Basic.TIMELINE_HHMM.in(basic);
        long ofDay = timeline % 100 < 60 && timeline < 2400
                ? timeline / 100 * 3600L + timeline % 100 * 60L
                : Math.round(observed) % 86_400 / 600 * 600;
        Instant time = Instant.ofEpochSecond(Math.round((observed - ofDay) / 86_400) * 86_400 + ofDay);
        String area = Basic.OBSERVATION_AREA.in(basic);
        int repeat = area.matches("(JP|R3)0[1-4]") ? area.charAt(3) - '1' : 0;
        return new Slot(Basic.SATELLITE.in(basic), "AHI", time.plus(RAPID_SCAN.multipliedBy(repeat)), area);
    }

    private static Strip strip(Header header) {
        ByteBuffer projection = header.block(Projection.BLOCK);
        ByteBuffer segment = header.block(Segmentation.BLOCK);
        int rows = Data.LINES.in(header.block(Data.BLOCK));
        int number = Segmentation.NUMBER.in(segment);
        int linesBeforeImage = Segmentation.FIRST_LINE.in(segment) - 1 - (number - 1) * rows;
        Disc disc = Disc.of(
                Projection.SUB_LONGITUDE.in(projection),
                Projection.CFAC.in(projection),
                Projection.LFAC.in(projection),
                Projection.COFF.in(projection),
                Projection.LOFF.in(projection) - linesBeforeImage,
                Data.COLUMNS.in(header.block(Data.BLOCK)));
        return new Strip(disc.onWgs84(), rows, number, 1, Segmentation.SEGMENTS.in(segment));
    }

    /** Fails unless the file has them all. */
    private static int pixels(Header header) {
        if (Data.COMPRESSION.in(header.block(Data.BLOCK)) != 0) {
            throw new BadInputException("its data block is compressed within the file; only the whole file may be");
        }
        Strip strip = strip(header);
        double pixels = (double) strip.rows() * strip.disc().columns();
        Limits.requireCount("its image", pixels, "pixels", Limits.VALUES);
        header.file().requireLength(header.length() + 2 * (long) pixels);
        Limits.requireMemory("its image", 2 * pixels);
        return (int) pixels;
    }

    private static Segment.Rows rows(Header header) {
        short[] counts = header.file()
                .shorts(
                        header.length(),
                        pixels(header),
                        header.block(Data.BLOCK).order());
        Instant slot = slot(header).time();
        ByteBuffer listed = header.block(Times.BLOCK);
        TreeMap<Integer, Double> seconds = new TreeMap<>();
        for (int entry = 0; entry < Times.ENTRIES.in(listed); entry++) {
            seconds.put(
                    Times.LINE.in(listed, Times.ENTRY_BYTES * entry),
                    Fields.secondsToModifiedJulian(slot, Times.TIME.in(listed, Times.ENTRY_BYTES * entry)));
        }
        seconds.values().removeIf(offset -> !(Math.abs(offset) < 3600));
        int firstLine = Segmentation.FIRST_LINE.in(header.block(Segmentation.BLOCK));
        Disc disc = strip(header).disc();
        return new Segment.Rows(counts, table(header), row -> HritFile.between(seconds, firstLine + row), row -> disc);
    }

    private static float[] table(Header header) {
        ByteBuffer block = header.block(Calibration.BLOCK);
        boolean thermal = header.band().isThermal();
        boolean updated = !thermal && Visible.UPDATED_GAIN.in(block) != 0;
        double gain = (updated ? Visible.UPDATED_GAIN : Calibration.GAIN).in(block);
        double offset = (updated ? Visible.UPDATED_OFFSET : Calibration.OFFSET).in(block);
        float[] values = new float[1 << Math.min(16, Calibration.VALID_BITS.in(block))];
        for (int count = 0; count < values.length; count++) {
            double radiance = gain * count + offset;
            boolean gap =
                    count == Calibration.ERROR_COUNT.in(block) || count == Calibration.OUTSIDE_SCAN_COUNT.in(block);
            values[count] = gap
                    ? Float.NaN
                    : (float)
                            (thermal ? kelvin(block, radiance) : 100 * radiance * Visible.RADIANCE_TO_ALBEDO.in(block));
        }
        return values;
    }

    private static double kelvin(ByteBuffer block, double radiance) {
        double metres = Calibration.WAVELENGTH_UM.in(block) * 1e-6;
        double light = Infrared.SPEED_OF_LIGHT.in(block);
        double planck = Infrared.PLANCK.in(block);
        double effective = planck
                * light
                / (Infrared.BOLTZMANN.in(block) * metres)
                / Math.log(2 * planck * light * light / (radiance * 1e6 * Math.pow(metres, 5)) + 1);
        return radiance > 0
                ? Infrared.C0.in(block) + (Infrared.C1.in(block) + Infrared.C2.in(block) * effective) * effective
                : Double.NaN;
    }
}
