package io.seamark.common.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.insitu.Fix;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurrentRecordTest {
    private static final InSituFiles FILES = new InSituFiles(Map.of("adcp", new Position(10, 60)), Optional.empty());
    private static final Instant START = Instant.parse("2024-05-13T00:00:00Z");

    private static List<Fix> read(String name, String text) {
        return FILES.read(name, text.getBytes(UTF_8)).fixes();
    }

    private static List<Fix> track(double metresPerSecond) {
        return IntStream.range(0, 25)
                .mapToObj(hour -> {
                    Position place = new Position(179.95, -30).moved(3600 * hour * metresPerSecond, 0);
                    return new Fix(
                            "a",
                            START.plusSeconds(3600L * hour),
                            new Position(Earth.wrap(place.lon()), place.lat()),
                            Double.NaN,
                            Double.NaN);
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,lat,lon,u,v\n2024-05-13 00:00,60,10,0.3,-0.4",
                "time;U (cm/s);V (cm/s)\n13.05.2024 00:00;30,0;-40,0",
                "time,latitude,longitude,ve,vn\nUTC,degrees_north,degrees_east,cm s-1,cm s-1\n2024-05-13T00:00:00Z,60,10,30,-40",
                "date,time,Current speed [knots],Current direction\n2024-05-13,00:00,0.97192,143.1301",
                "%CTF: 1.00\n%FileType: LLUV tots \"CurrentMap\"\n%TimeStamp: 2024 05 13  02 00 00\n%TimeZone: \"CEST\" +2.000 1\n%TableColumnTypes: LOND LATD VELU VELV VFLG\n%TableStart:\n 10.0 60.0 30.0 -40.0 0\n 10.1 60.0 90.0 90.0 128\n%TableEnd:\n"
            })
    void everySpellingGivesTheSameCurrent(String text) {
        assertThat(read("adcp.csv", text))
                .singleElement()
                .extracting(Fix::time, Fix::position, Fix::u, Fix::v)
                .containsExactly(START, new Position(10, 60), 0.3, -0.4);
    }

    @Test
    void centimetresThatAreNotNamedAreRefusedUnlessTheFileHasTemperatures() {
        assertThatThrownBy(() -> read("adcp.csv", "time,u,v\n2024-05-13 00:00,30,-40"))
                .hasMessageContaining("u (cm/s)");
        assertThat(read("adcp.csv", "time,u,v,sst\n2024-05-13 00:00,30,-40,15\n2024-05-13 01:00,1,1,15"))
                .hasSize(2)
                .noneMatch(Fix::hasCurrent);
    }

    @Test
    void placesGiveADriftAcrossTheDateLineButNotForShipsOrMoorings() {
        assertThat(CurrentRecord.of(track(0.4)))
                .singleElement()
                .satisfies(record ->
                        assertThat(record.legs()).hasSize(24).allMatch(leg -> Math.abs(leg.u() - 0.4) < 1e-3));
        assertThat(CurrentRecord.of(track(6))).isEmpty();
        assertThat(CurrentRecord.of(track(0.001))).isEmpty();
    }

    @Test
    void aDriftCountsOnlyForAPeriodThatItCovers() {
        CurrentRecord half = CurrentRecord.of(track(0.4).subList(0, 13)).get(0);
        long start = START.getEpochSecond();
        assertThat(half.during(start, start + 86_400)).isEmpty();
        assertThat(half.during(start + 1800, start + 9000)).hasSize(3);
    }

    @Test
    void aRadarsMapBecomesOneRecordForEachCellThatHasValues() {
        NetcdfWriter file = new NetcdfWriter();
        file.coordinate("time", NumberType.DOUBLE, 0, 12).describe("time", "hours since 2024-05-13 00:00");
        file.coordinate("depth", NumberType.DOUBLE, 20, 1);
        file.coordinate("lat", NumberType.DOUBLE, 60);
        file.coordinate("lon", NumberType.DOUBLE, 10, 10.1, 10.2);
        float[] values = {9, 9, 9, 10, 20, Float.NaN, 9, 9, 9, 30, 40, Float.NaN};
        Stream.of("EWCT", "NSCT")
                .forEach(name -> file.variable(name, Packing.FLOAT, values, "time", "depth", "lat", "lon")
                        .describe(name, "cm s-1"));
        assertThat(CurrentRecord.of(FILES.read("radar.nc", file.toBytes()).fixes()))
                .extracting(
                        CurrentRecord::kind,
                        record ->
                                record.legs().stream().map(CurrentRecord.Leg::u).toList())
                .containsExactly(
                        tuple(CurrentRecord.Kind.MEASURED, List.of(0.1, 0.3)),
                        tuple(CurrentRecord.Kind.MEASURED, List.of(0.2, 0.4)));
    }

    @Test
    void raggedTracksKeepApart() {
        NetcdfWriter file = new NetcdfWriter();
        file.dimension("traj", 2);
        file.dimension("obs", 3);
        file.variable("rowsize", Packing.plain(NumberType.INT), new float[] {2, 1}, "traj")
                .text("sample_dimension", "obs");
        file.variable("time", Packing.FLOAT, new float[] {0, 6, 0}, "obs")
                .describe("time", "hours since 2024-05-13 00:00");
        Stream.of("lat", "lon").forEach(name -> file.variable(name, Packing.FLOAT, new float[] {1, 2, 3}, "obs"));
        assertThat(FILES.read("gdp.nc", file.toBytes()).fixes())
                .extracting(Fix::id)
                .containsExactly("gdp-1", "gdp-1", "gdp-2");
    }
}
