package io.seamark.current;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class LeadInsTest {
    private static final Region REGION = new Region("r", new Grid(Box.parse("150,30,151,31"), 0.1, Projection.LATLON));

    private final LeadIns<String> leadIns = new LeadIns<>();
    private final List<String> fitted = new ArrayList<>();

    /** Gives up after some fits, as a job does at its deadline. */
    private Optional<String> attempt(int mostFits, String... windows) {
        fitted.clear();
        return leadIns.last(
                REGION,
                List.of(windows).stream()
                        .map(window -> new LeadIns.Link<String>(List.of(window), earlier -> {
                            if (fitted.size() == mostFits) {
                                throw new CancellationException();
                            }
                            fitted.add(window);
                            return earlier.orElse("") + window;
                        }))
                        .toList());
    }

    @Test
    void aLeadInThatOutlastsOneTryGoesOnInTheNext() {
        assertThatThrownBy(() -> attempt(2, "a", "b", "c", "d")).isInstanceOf(CancellationException.class);
        assertThat(attempt(2, "a", "b", "c", "d")).contains("abcd");
        assertThat(fitted).containsExactly("c", "d");
        assertThat(attempt(0, "a", "b", "c", "d")).contains("abcd");
    }

    @Test
    void otherInputsAreFittedFromTheStart() {
        attempt(9, "a", "b");
        assertThat(attempt(9, "x", "b", "c")).contains("xbc");
        assertThat(attempt(9, "x", "b")).contains("xb");
        assertThat(attempt(9)).isEmpty();
    }
}
