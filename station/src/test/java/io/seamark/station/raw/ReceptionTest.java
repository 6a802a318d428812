package io.seamark.station.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.pass.Layer;
import io.seamark.common.product.Item;
import io.seamark.station.Outside;
import io.seamark.station.simulation.raw.HritBuilder;
import io.seamark.station.simulation.raw.HrptWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Passes as receivers really hand them over. */
class ReceptionTest {
    private static final String IR1 = "IMG_DK01IR1_201209100300_003";

    @TempDir
    Path folder;

    private Decoded decoded(Map<String, byte[]> files) {
        return Decoded.of(Generated.write(folder.resolve(UUID.randomUUID().toString()), files));
    }

    private static byte[] plainSegment() {
        byte[] plain = Generated.jma(140, 3).get(IR1);
        // Fill, and the one difference that has no bits of its own.
        ByteBuffer.wrap(plain)
                .putShort(plain.length - 2000, (short) 0xFFFF)
                .putShort(plain.length - 3000, (short) 0)
                .putShort(plain.length - 2998, (short) 0x8000);
        return plain;
    }

    private void assertSamePixels(byte[] plain, byte[] jpeg) {
        assertThat(Arrays.equals(
                        decoded(Map.of(IR1, JpegWriter.segment(plain, jpeg)))
                                .swath()
                                .layers()
                                .get(Layer.T11),
                        decoded(Map.of(IR1, plain)).swath().layers().get(Layer.T11)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1", "3, 4", "4, 0", "5, 3", "6, 20", "7, 2"})
    void losslessJpegIsDecodedAsLibjpegDecodesIt(int predictor, int restartRows) throws Exception {
        Outside.needs("sh", "-c", "command -v jpeg");
        byte[] plain = plainSegment();
        byte[] jpeg = JpegWriter.encode(plain, predictor, restartRows);
        Outside.run("jpeg", Files.write(folder.resolve("a.jpg"), jpeg), folder.resolve("a.pgm"));
        byte[] theirs = Files.readAllBytes(folder.resolve("a.pgm"));
        byte[] pixels = JpegWriter.pixelsOf(plain);
        assertThat(Arrays.equals(Arrays.copyOfRange(theirs, theirs.length - pixels.length, theirs.length), pixels))
                .isTrue();
        assertSamePixels(plain, jpeg);
    }

    @Test
    void whatLibjpegEncodesIsRead() throws Exception {
        Outside.needs("sh", "-c", "command -v jpeg");
        byte[] plain = Generated.jma(140, 3).get(IR1);
        Path image = Files.writeString(folder.resolve("a.pgm"), "P5\n2750 275\n1023\n");
        Files.write(image, JpegWriter.pixelsOf(plain), StandardOpenOption.APPEND);
        Outside.run("jpeg", "-p", "-h", image, folder.resolve("a.jpg"));
        assertSamePixels(plain, Files.readAllBytes(folder.resolve("a.jpg")));
    }

    @Test
    void aJpegThatEndsEarlyIsRefused() {
        byte[] plain = plainSegment();
        byte[] jpeg = JpegWriter.encode(plain, 1, 0);
        assertThatThrownBy(() ->
                        decoded(Map.of(IR1, JpegWriter.segment(plain, Arrays.copyOf(jpeg, jpeg.length - 100)))))
                .hasMessageContainingAll(IR1, "end early");
    }

    /** Some receivers start in mid-byte, and some pad each frame. */
    @ParameterizedTest
    @CsvSource({"0, 0", "1003, 0", "0, 4", "16, 12"})
    void packedHrptGivesTheSamePass(int leadingBits, int paddingBits) {
        ByteBuffer frames = HrptWriter.frames(Generated.SLOT, 21, Generated.RAMPS, row -> false);
        Decoded packed = decoded(
                Generated.hrpt(Generated.SLOT, ByteBuffer.wrap(Generated.packed(frames, leadingBits, paddingBits))));
        Decoded plain = decoded(Generated.hrpt(Generated.SLOT, frames));
        assertThat(packed.span()).isEqualTo(plain.span());
        assertThat(packed.swath().layers().get(Layer.T12))
                .isEqualTo(plain.swath().layers().get(Layer.T12));
    }

    @Test
    void aBandAtTwoResolutionsFillsItsOwnGaps() {
        Map<String, byte[]> files = new HashMap<>(Generated.jma(140.7, 2, 3));
        files.remove("IMG_DK01IR4_201209100300_002");
        for (int segment : new int[] {2, 3}) {
            String name = "IMG_DK01B07_201209100300_00" + segment;
            ByteBuffer counts = ByteBuffer.allocate(2 * 5500 * 550);
            files.put(
                    name,
                    new HritBuilder()
                            .image(16, 5500, 550, "GEOS(140.70)", 20_466_256, 20_466_256, 2750, 2750)
                            .text(3, "0:=300\r1023:=200\r")
                            .named(name, Generated.SLOT)
                            .record(
                                    128,
                                    ByteBuffer.allocate(4)
                                            .put((byte) segment)
                                            .put((byte) 10)
                                            .putShort((short) (550 * (segment - 1) + 1)))
                            .toBytes(0, counts.array()));
        }
        Decoded pass = decoded(files);
        assertThat(pass.value(Layer.T4, 100, 1400)).isEqualTo(300);
        assertThat(pass.value(Layer.T4, 400, 1400)).isCloseTo(Generated.RAMPS.value(Layer.T4, 675, 1400), within(0.3));
        Item map = Retrieved.maps(
                        Retrieved.region("141,30,144,36", 0.05),
                        Generated.write(folder.resolve("slot"), files),
                        List.of(),
                        folder.resolve("out"))
                .get(0);
        assertThat(map.figures()).containsEntry("segments_missing", 0.0).containsEntry("thermal_channels", 3.0);
    }

    /** The sun stands 54 degrees high, and cloud over the western half is no colder than the sea. */
    private Item satpyPass(String reflectanceUnits, String modifiers, double clear, double cloudy) {
        int side = 40;
        NetcdfWriter file = new NetcdfWriter();
        file.dimension("y", side);
        file.dimension("x", side);
        BiFunction<String, IntToDoubleFunction, NetcdfWriter.Annotated> add = (name, value) -> {
            float[] values = new float[side * side];
            IntStream.range(0, values.length).forEach(pixel -> values[pixel] = (float) value.applyAsDouble(pixel));
            return file.variable(name, Packing.FLOAT, values, "y", "x")
                    .text("coordinates", "latitude longitude")
                    .text("platform_name", "NOAA-18")
                    .text("start_time", "2020-03-20 00:50:00")
                    .text("end_time", "2020-03-20 00:50:00");
        };
        add.apply("longitude", pixel -> 170 + pixel % side / 40.0)
                .text("standard_name", "longitude")
                .text("units", "degrees_east");
        add.apply("latitude", pixel -> 35 + pixel / side / 40.0)
                .text("standard_name", "latitude")
                .text("units", "degrees_north");
        add.apply("satellite_zenith_angle", pixel -> 30);
        add.apply("CHANNEL_4", pixel -> 287)
                .text("standard_name", "toa_brightness_temperature")
                .text("units", "K")
                .text("wavelength", "10.8 um");
        add.apply("CHANNEL_5", pixel -> 286)
                .text("standard_name", "toa_brightness_temperature")
                .text("units", "K")
                .text("wavelength", "12.0 um");
        add.apply("CHANNEL_1", pixel -> pixel % side < side / 2 ? cloudy : clear)
                .text("standard_name", "toa_bidirectional_reflectance")
                .text("units", reflectanceUnits)
                .text("modifiers", modifiers)
                .text("wavelength", "0.63 um");
        return Retrieved.maps(
                        Retrieved.region("170.05,35.05,170.95,35.95", 0.025),
                        Generated.write(folder.resolve("cf"), Map.of("a.nc", file.toBytes())),
                        List.of(),
                        folder.resolve("out"))
                .get(0);
    }

    /** The limit is 11 %, so a clear 10 % fails if it is corrected twice. */
    @ParameterizedTest
    @CsvSource({"%, sunz_corrected, 10, 12.5", "1, sunz_corrected, 0.1, 0.125", "%, none, 8, 10"})
    void reflectancesAreUsedWhetherOrNotSatpyCorrectedThem(
            String units, String modifiers, double clear, double cloudy) {
        Item map = satpyPass(units, modifiers, clear, cloudy);
        assertThat(map.figures().get("rejected_bright_cloud")).isCloseTo(0.5, within(0.05));
        assertThat(map.coverage()).isCloseTo(0.5, within(0.05));
        assertThat(map.notes()).anyMatch(note -> note.contains("the test for sun glint could not run"));
    }

    @Test
    void anOptionalChannelThatCannotBeReadIsLeftOutAndNamed() {
        Item map = satpyPass("counts", "none", 40, 500);
        assertThat(map.coverage()).isEqualTo(1);
        assertThat(map.notes()).anyMatch(note -> note.startsWith("made without CHANNEL_1: its units are 'counts'"));
    }
}
