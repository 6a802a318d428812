package io.seamark.common.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.product.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
    @Test
    void compositesComeBeforeTheCurrentsAndAgainAfterThem() {
        List<String> stages = new ArrayList<>();
        for (Progress progress = Progress.queued(1);
                progress.finished().isEmpty();
                progress = Progress.of(
                        progress.passedOn(true, List.of(), Instant.EPOCH).toJson())) {
            stages.add(progress.step().toString());
        }

        assertThat(stages).containsExactly("ingest", "sst", "diurnal", "composite", "current", "composite", "eddy");
    }

    @ParameterizedTest
    @CsvSource({"sst,diurnal", "current,composite", "composite,eddy"})
    void anOrderStoredWithoutItsTurnGoesOnFromItsStage(String stage, String next) {
        Progress stored = Progress.of(Json.versioned().put("run", 1).put("stage", stage));

        assertThat(stored.step()).hasToString(stage);
        assertThat(stored.passedOn(true, List.of(), Instant.EPOCH).step()).hasToString(next);
    }
}
