package io.seamark.current;

import com.github.benmanes.caffeine.cache.Cache;
import io.seamark.common.cache.Caches;
import io.seamark.common.geo.Region;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Keeps how far each region's last lead-in got. Each new pass of a day would otherwise fit it again, and a large region
 * whose lead-in outlasts one try at its job would never get to the end.
 */
final class LeadIns<T> {
    /** One fit: what names its inputs, and how it follows from the one before. */
    record Link<T>(List<String> inputs, Function<Optional<T>, T> fit) {}

    private record Reached<T>(List<List<String>> inputs, T result) {}

    private final Cache<Region, Reached<T>> reached =
            Caches.builder().softValues().expireAfterAccess(Duration.ofDays(1)).build();

    /** Empty if there are no links. */
    Optional<T> last(Region region, List<Link<T>> links) {
        List<List<String>> inputs = links.stream().map(Link::inputs).toList();
        Optional<Reached<T>> known = Optional.ofNullable(reached.getIfPresent(region))
                .filter(part -> part.inputs()
                        .equals(inputs.stream().limit(part.inputs().size()).toList()));
        Optional<T> latest = known.map(Reached::result);
        for (int link = known.map(part -> part.inputs().size()).orElse(0); link < links.size(); link++) {
            T result = links.get(link).fit().apply(latest);
            reached.put(region, new Reached<>(inputs.subList(0, link + 1), result));
            latest = Optional.of(result);
        }
        return latest;
    }
}
