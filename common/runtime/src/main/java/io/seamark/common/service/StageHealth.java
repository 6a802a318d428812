package io.seamark.common.service;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Ready while the store answers and no stage is held up. */
@Singleton
@Readiness
public final class StageHealth implements HealthCheck {
    private final Stages stages;
    private final Provisioning provisioning;

    StageHealth(Stages stages, Provisioning provisioning) {
        this.stages = stages;
        this.provisioning = provisioning;
    }

    @Override
    public HealthCheckResponse call() {
        Map<String, String> troubles = new TreeMap<>(provisioning.troubles());
        stages.runners()
                .forEach((stage, runner) -> runner.trouble().ifPresent(trouble -> troubles.put(stage, trouble)));
        HealthCheckResponseBuilder health = HealthCheckResponse.named("seamark").status(troubles.isEmpty());
        troubles.forEach(health::withData);
        return health.build();
    }
}
