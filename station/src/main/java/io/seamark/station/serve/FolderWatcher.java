package io.seamark.station.serve;

import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.stage.Daemons;
import io.seamark.common.store.Bucket;
import io.seamark.station.local.InputPaths;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Uploads the files of a folder, each once it has stopped changing. The files are left where they are. */
public final class FolderWatcher {
    private record State(long size, Instant modified) {}

    private record Seen(State state, Instant since, boolean sent) {}

    private static final Logger LOG = Logger.getLogger(FolderWatcher.class);
    private static final Duration SETTLE = Duration.ofSeconds(3);
    private static final Pattern UNFINISHED = Pattern.compile("(?i).*\\.(part|partial|filepart|tmp|temp|crdownload)");

    private final Path folder;
    private final Path data;
    private final Bucket raw;
    private Map<Path, Seen> seen = Map.of();

    public FolderWatcher(Path folder, Path data, Bucket raw) {
        this.folder = folder;
        this.data = data;
        this.raw = raw;
    }

    /** Goes on until the JVM ends. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void start() {
        Daemons.repeat("watching " + folder, Duration.ofSeconds(1), () -> look(Instant.now()));
    }

    void look(Instant now) {
        Map<Path, Seen> present = new HashMap<>();
        for (Path file : InputPaths.filesIn(folder, List.of(data))) {
            if (!UNFINISHED.matcher(file.toString()).matches()) {
                State state = new State(
                        file.toFile().length(),
                        Instant.ofEpochMilli(file.toFile().lastModified()));
                Seen earlier = seen.get(file);
                if (earlier == null || !earlier.state().equals(state)) {
                    present.put(file, new Seen(state, now, false));
                } else {
                    boolean sent =
                            earlier.sent() || (!now.isBefore(earlier.since().plus(SETTLE)) && send(file, state));
                    present.put(file, new Seen(state, earlier.since(), sent));
                }
            }
        }
        seen = present;
    }

    private boolean send(Path file, State state) {
        String key = InputPaths.keyOf(folder, file);
        try {
            boolean sentBeforeRestart = raw.stat(key)
                    .filter(object ->
                            object.size() == state.size() && object.modified().isAfter(state.modified()))
                    .isPresent();
            if (!sentBeforeRestart) {
                raw.upload(key, file);
            }
            return true;
        } catch (UnavailableException | IllegalArgumentException e) {
            LOG.warnf("%s is not sent yet: %s", file, Causes.describe(e));
            return false;
        }
    }
}
