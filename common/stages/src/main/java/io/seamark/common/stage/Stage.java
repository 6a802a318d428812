package io.seamark.common.stage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One step of the chain. It holds no state that the store does not. */
public interface Stage {
    String name();

    /** The topics whose events it takes. */
    default List<String> topics() {
        return Step.named(name()).orElseThrow().topics();
    }

    /** The jobs that an event calls for. Jobs of equal name are the same job. */
    List<Job> plan(String event);

    /** Events about one subject call for the same jobs. */
    default String subjectOf(String event) {
        return event;
    }

    /** The last event about each subject, since jobs read the store as it is now. */
    default List<String> worthPlanning(List<String> events) {
        Map<String, String> last = new LinkedHashMap<>();
        for (String event : events) {
            try {
                last.put(subjectOf(event), event);
            } catch (RuntimeException refusedWhenPlanned) {
                last.put(event, event);
            }
        }
        return List.copyOf(last.values());
    }

    /** Whether jobs may run side by side. Otherwise they run in the order of their names. */
    boolean hasIndependentJobs();
}
