package io.seamark.common.stage;

import io.seamark.common.product.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The stages of the chain in their order, each with the topics that it reads. */
public enum Step {
    INGEST,
    SST,
    DIURNAL,
    CURRENT,
    COMPOSITE,
    EDDY;

    public static Optional<Step> named(String name) {
        return Arrays.stream(values())
                .filter(step -> step.toString().equals(name))
                .findFirst();
    }

    public List<String> topics() {
        return switch (this) {
            case INGEST -> List.of(Topics.ARRIVALS);
            case SST -> List.of(Topics.SCENES);
            case DIURNAL -> List.of(Topics.SST);
            case CURRENT -> List.of(Topics.SST, Topics.SCENES);
            case COMPOSITE -> List.of(Topics.SST, Topics.CURRENTS, Topics.SCENES);
            case EDDY -> List.of(Topics.COMPOSITES, Topics.CURRENTS);
        };
    }

    /** The Kafka consumer group of its live work. */
    public String group() {
        return "seamark-" + this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
